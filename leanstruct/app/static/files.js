// Opening and saving studies, and bringing tables into the folder.

import { Draft, beginAfresh } from "./draft.js";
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
    if (draft?.isNew) await takeUp(draft, "");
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

/** Takes up the unsaved changes that the server keeps under this key, or with no key the latest. */
async function takeUp(draft, key) {
  const { table, ...changes } = await ask("restore", { name: draft.name, key });
  if (!changes.kept) return;
  draft.replace({ ...changes, saved: null, table: table === draft.table.name ? draft.table : { name: table } });
}

/** Takes up a change made elsewhere. If there are changes here too, it changes nothing and gives true. */
async function catchUp(draft) {
  const asked = draft.revision;
  const file = await ask("open", { name: draft.name });
  if (draft.revision !== asked) return false; // it was saved meanwhile, so this answer is out of date
  if (draft.revision === null && file.table && !draft.table.name) draft.change({ table: { name: file.table } });
  if (file.revision === draft.revision) draft.change({ saved: file.text });
  else if (draft.unsaved) return true;
  else draft.load(file);
  return false;
}

export async function lookAgain() {
  const { draft } = shown;
  const revision = draft?.revision;
  if (draft && !draft.unsaved) await catchUp(draft);
  await refresh(draft?.revision !== revision);
}

export async function loadFile() {
  const { draft } = shown;
  draft.load(await ask("open", { name: draft.name }));
  byId("conflict").close();
  await refresh(true);
}

/** This window's own changes stay in the folder, and are offered in their turn. */
export async function restore({ dataset: { key } }) {
  const { draft } = shown;
  await refresh();
  await takeUp(draft, key);
  const conflict = await catchUp(draft);
  await refresh(true);
  if (conflict) byId("conflict").showModal();
}

export async function discard({ dataset: { key } }) {
  await ask("discard", { name: shown.draft.name, key });
  await refresh();
}

export async function start({ dataset: { entry } }) {
  const { name, table } = await ask("start", { name: entry });
  beginAfresh(name, table ? { tab: "schedule", table: { name: table } } : {});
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
    // With no changes of its own, this window has nothing to lose by the other version.
    if (await catchUp(draft)) byId("conflict").showModal();
    else return await refresh(true);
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
    await ask("save", { ...draft.message, name });
    await ask("discard", { name: draft.name, key: draft.kept });
    draft.load({ text: "", revision: null });
    beginAfresh(name, { tab: draft.tab, table: draft.table });
    if (name === draft.name) return await openFromAddress();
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
  draft.change({ tab: "schedule", run: "", table: { ...draft.table, ...changes } });
  return refresh();
}

export async function takeTable(file) {
  if (!byId("run")) return tell(t("Open a study first, and drop the table on it.", "Сначала откройте задание, затем перетащите таблицу."));
  await chooseTable({ name: await upload(file, shown.draft.folder), worksheet: "" });
}

/** The table goes with the study that is made for it, and no longer with this one. */
export async function convert({ dataset: { problem } }) {
  const { draft } = shown;
  await refresh();
  const { name, left_out: leftOut } = await ask("convert", { ...draft.message, problem });
  beginAfresh(name, { tab: "schedule", table: draft.table });
  draft.change({ table: { name: "" } });
  const listed = leftOut.join("; ");
  tell(t(`The new study is ${name}. It has no place for: ${listed}.`, `Новое задание: ${name}. В него не вошли: ${listed}.`));
  goTo(name);
}

export const browse = () => chooseFile(takeTable);

/** For an input that names a file. */
export const attach = (button) =>
  chooseFile(async (file) => {
    const { folder } = shown.draft;
    const name = (await upload(file, folder)).slice(folder.length);
    await edit("set", JSON.parse(button.closest("[data-keys]").dataset.keys), { value: [name] });
  });
