// Which event does what. The server's HTML names a button's command in `data-do`, and its edit in `data-edit`.

import { addOffered, editField, editText, moveOn, slide, unfold, visit } from "./editing.js";
import * as files from "./files.js";
import { choosePackage, writePackage } from "./package.js";
import { release } from "./patch.js";
import { hear, kill, openSheet, resume, run, stop, takeDesign, watch } from "./running.js";
import { byId, drawCheck, refresh, screen, shown } from "./screen.js";
import { switchLanguage, tell } from "./words.js";

function show(changes) {
  shown.draft.change(changes);
  return refresh();
}

function travel(way) {
  shown.draft[way]();
  return refresh(true);
}

const commands = {
  ...files,
  run,
  resume,
  stop,
  kill,
  unfold,
  visit,
  openSheet,
  choosePackage,
  writePackage,
  tab: ({ dataset: { tab } }) => show({ tab }),
  take: async () => files.goTo(await takeDesign()),
  undo: () => travel("undo"),
  redo: () => travel("redo"),
  close: (button) => button.closest("dialog").close(),
  dismiss: (button) => button.closest("#job")?.replaceChildren(),
  language: () => (switchLanguage(), refresh()),
};
const lists = {
  figure: ({ value }) => (shown.draft.change({ figure: value }), drawCheck(true)),
  runs: ({ value, dataset: { latest } }) => show({ run: value, latest }),
  table: ({ value }) => files.chooseTable({ name: value, worksheet: "" }),
  worksheet: ({ value }) => files.chooseTable({ worksheet: value }),
  sheets: ({ checked }) => show({ table: { ...shown.draft.table, sheets: checked } }),
};
const shortcuts = { KeyS: files.save, Enter: run, KeyZ: commands.undo, KeyY: commands.redo };

/** Whatever a handler fails with is told to the user. */
function on(type, handler) {
  addEventListener(type, async (event) => {
    try {
      await handler(event);
    } catch (error) {
      tell(error.message);
    }
  });
}

/** The second click of a double click would land on whatever has taken the button's place, such as the next row's ×. */
on("click", ({ target, detail }) => {
  const button = target.closest("button");
  if (!button || (detail > 1 && !button.matches("#undo, #redo"))) return;
  tell();
  return button.dataset.edit ? editField(button) : commands[button.dataset.do]?.(button);
});

on("input", ({ target }) => {
  if (target.id === "text") return editText(target);
  if (target.type === "range") return slide(target);
  if (target.type === "text" && target.name && !target.dataset.edit) return editField(target);
});

// A name is the key of its table, so it changes only when it is finished.
on("change", ({ target }) => {
  if (Object.hasOwn(lists, target.id)) return lists[target.id](target);
  if ("offers" in target.dataset) return addOffered(target);
  if (target.name && (target.type !== "text" || target.dataset.edit)) return editField(target);
});

// If an edit is still under way, its answer shows the field.
on("focusout", () => {
  shown.draft?.endStep();
  setTimeout(() => shown.draft?.edits.length || release());
});

on("keydown", (event) => {
  const { target, code, key, shiftKey } = event;
  const shortcut = shown.draft && (event.ctrlKey || event.metaKey) && !event.altKey && !target.closest("dialog");
  if (shortcut && shortcuts[code]) {
    event.preventDefault();
    return (code === "KeyZ" && shiftKey ? commands.redo : shortcuts[code])();
  }
  if (key === "Escape") tell();
  if (key === "Enter" && target.id === "new-name") return files.saveCopy();
  if (key === "Enter" && target.matches("main input[type=text]")) moveOn(target, shiftKey);
});

for (const type of ["dragover", "dragleave", "drop"]) {
  on(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    screen.classList.toggle("dropping", type === "dragover" && Boolean(shown.draft));
    if (type === "drop") return files.takeTable(event.dataTransfer.files[0]);
  });
}

on("message", hear);
on("focus", () => screen.hasChildNodes() && files.lookAgain().then(watch));
on("beforeunload", (event) => shown.draft?.unsaved && !shown.draft.safe && event.preventDefault());
on("hashchange", files.openFromAddress);
files.openFromAddress().catch(({ message }) => tell(message));
