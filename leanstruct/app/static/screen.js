// Keeps the screen in step with the draft. One request of each kind is under way at a time, and the latest draft wins.

import { patch } from "./patch.js";
import { ask } from "./server.js";
import { tell } from "./words.js";

const PAUSE_MS = 300;

export const byId = (id) => document.getElementById(id);
export const screen = byId("screen");
/** `draft` is null in the gallery. `sound` says that its study has no fault. */
export const shown = { draft: null, sound: false };

/** Runs `work` until it has run once since the last call. Each call's promise ends with that. */
function serially(work) {
  let running = null;
  let again = false;
  const loop = async () => {
    try {
      while (again) {
        again = false;
        await work(() => again);
      }
    } finally {
      running = null;
    }
  };
  return () => {
    again = true;
    return (running ??= loop());
  };
}

let overwrite = false;
let changes = 0;
let whole = false;
let pause = 0;
const complain = ({ message }) => tell(message);

/** With `everything`, even the control that has the focus shows what the draft holds. */
export function refresh(everything = false) {
  overwrite ||= everything;
  changes += 1;
  clearTimeout(pause);
  byId("check")?.classList.add("waiting");
  return drawScreen();
}

const drawScreen = serially(async (superseded) => {
  const { draft } = shown;
  if (!draft) {
    const { html } = await ask("home");
    if (!superseded()) patch(screen, html);
    return;
  }
  const { tab, shelf, unfolded, run, table, text, values } = draft;
  const edits = draft.edits.slice(0, 200);
  const message = { ...draft.message, tab, shelf, unfolded, run, table, edits, unsaved: text !== draft.saved };
  const answer = await ask("view", message).catch((error) => {
    // An edit that the server refuses would be refused for ever. One that never arrived is sent again.
    if (error.status && error.status !== 403) draft.change({ edits: draft.edits.slice(edits.length) });
    throw error;
  });
  if (draft.text !== text || draft.values !== values || edits.some((edit, place) => edit !== draft.edits[place])) return;
  draft.change({ values: answer.values, shelf: answer.shelf, edits: draft.edits.slice(edits.length) });
  if (draft.edits.length) drawScreen();
  if (superseded()) return;
  shown.sound = answer.sound;
  if (answer.sound && ["form", "text"].includes(tab)) drawCheck().catch(complain);
  patch(screen, answer.html, overwrite);
  overwrite = false;
  byId("check")?.classList.toggle("unsound", !answer.sound);
});

/** The verdict is asked for at once. The figures of the sheet take longer, so they wait for a pause in typing. */
export function drawCheck(withFigures = false) {
  clearTimeout(pause);
  whole = withFigures;
  return askCheck();
}

/** Until it answers for the latest draft, the last verdict is shown as out of date. */
const askCheck = serially(async (superseded) => {
  const [{ draft }, asked] = [shown, changes];
  if (!draft || !shown.sound) return;
  const message = { ...draft.message, positions: draft.positions, figure: draft.figure, whole };
  const { html, positions } = await ask("check", message);
  if (shown.draft !== draft || !byId("check")) return;
  if (!draft.positions) draft.change({ positions });
  const late = superseded() || asked !== changes;
  patch(byId("check"), html);
  byId("check").classList.toggle("waiting", late);
  if (!message.whole && !late) pause = setTimeout(() => drawCheck(true).catch(complain), PAUSE_MS);
});
