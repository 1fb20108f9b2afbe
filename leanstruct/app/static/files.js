// Opening and saving studies, and bringing tables into the folder.

import { Draft } from "./draft.js";
import { edit } from "./editing.js";
import { watch } from "./running.js";
import { byId, refresh, screen, shown } from "./screen.js";
import { ask, upload } from "./server.js";
import { t, tell } from "./words.js";

const CONFLICT = 409;
const TABLES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods";

/** The address names the open study, so Back and a reload work as on any site. */
export const goTo = (name) => (location.hash = encodeURIComponent(name));

export async function openFromAddress() {
  const [address, name] = [location.hash, decodeURIComponent(location.hash.slice(1))];
  const draft = name ? new Draft(name) : null;
  let conflict = false;
  try {
    conflict = draft && (await catchUp(draft));
  } catch (error) {
    // The file has gone, but what was not saved can still be.
    if (!draft.unsaved) {
      location.replace("#");
      throw error;
    }
  }
  if (location.hash !== address) return;
  shown.draft = draft;
  document.title = name ? `${name} · leanstruct` : "leanstruct";
  screen.replaceChildren();
  await refresh();
  if (conflict) byId("conflict")?.showModal();
  await watch();
}

/** Takes up a change made elsewhere. If there are changes here too, it changes nothing and gives true. */
async function catchUp(draft) {
  const file = await ask("open", { name: draft.name });
  if (draft.revision === null && file.table) draft.change({ table: { name: file.table } });
  if (file.revision === draft.revision) return false;
  if (draft.unsaved) return true;
  draft.adopt(file);
  return false;
}

export async function lookAgain() {
  const { draft } = shown;
  const revision = draft?.revision;
  if (draft && !draft.unsaved) await catchUp(draft);
  if (!draft || draft.revision !== revision) await refresh(true);
}

export async function loadFile() {
  const { draft } = shown;
  const file = await ask("open", { name: draft.name });
  draft.mark();
  draft.adopt(file);
  byId("conflict").close();
  await refresh(true);
}

export async function start({ dataset: { entry } }) {
  const { name, table } = await ask("start", { name: entry });
  const draft = new Draft(name);
  if (table && !draft.table.name) draft.change({ tab: "schedule", table: { name: table } });
  goTo(name);
}

export async function save() {
  const { draft } = shown;
  await refresh();
  const { message } = draft;
  try {
    const file = await ask("save", { ...message, revision: draft.revision });
    const typedMeanwhile = draft.text !== message.text || draft.values !== message.values || draft.edits.length;
    if (typedMeanwhile) draft.change({ saved: file.text, revision: file.revision });
    else draft.adopt(file);
  } catch (error) {
    if (error.status !== CONFLICT) throw error;
    byId("conflict").showModal();
  }
  await refresh();
}

export function askName() {
  const { name, folder } = shown.draft;
  byId("conflict").close();
  byId("naming-fault").textContent = "";
  byId("new-name").value = name.slice(folder.length).replace(/\.toml$/i, "-2");
  byId("naming").showModal();
  byId("new-name").select();
}

/** The changes go to the copy, and the first study is again what its file holds. */
export async function saveCopy() {
  const { draft } = shown;
  const name = `${draft.folder}${byId("new-name").value.trim().replace(/\.toml$/i, "")}.toml`;
  await refresh();
  try {
    const file = await ask("save", { ...draft.message, name });
    const copy = new Draft(name);
    copy.change({ tab: draft.tab, table: draft.table, edits: [] });
    copy.adopt(file);
    if (name === draft.name) return await openFromAddress();
    draft.change({ text: draft.saved, values: null });
    goTo(name);
  } catch (error) {
    byId("naming-fault").textContent = error.message;
  }
}

function chooseFile(then) {
  const chooser = Object.assign(document.createElement("input"), { type: "file", accept: TABLES });
  return new Promise((resolve) => {
    chooser.onchange = () => resolve(then(chooser.files[0]));
    chooser.click();
  });
}

export function chooseTable(changes) {
  const { draft } = shown;
  draft.change({ tab: "schedule", table: { ...draft.table, result: "", ...changes } });
  return refresh();
}

export async function takeTable(file) {
  if (!byId("run")) return tell(t("Open a study first, and drop the table on it.", "Сначала откройте задание, затем перетащите таблицу."));
  await chooseTable({ name: await upload(file, shown.draft.folder), worksheet: "" });
}

export const browse = () => chooseFile(takeTable);

/** For an input that names a file. */
export const attach = (button) =>
  chooseFile(async (file) => {
    const { folder } = shown.draft;
    const name = (await upload(file, folder)).slice(folder.length);
    await edit("set", JSON.parse(button.closest("[data-keys]").dataset.keys), { value: [name] });
  });
