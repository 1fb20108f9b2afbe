// Run, its progress and Stop; then the design that the explorer has chosen.

import { beginAfresh } from "./draft.js";
import { visit } from "./editing.js";
import { patch } from "./patch.js";
import { byId, refresh, screen, shown } from "./screen.js";
import { ask } from "./server.js";
import { language, t, tell } from "./words.js";

const POLL_MS = 200;
let watching = false;
let lookAgain = false;
/** Whether a run was seen under way since the last one ended. */
let seen = false;
let chosen = { reported: true, number: 1 };

export async function run() {
  const { draft } = shown;
  await refresh();
  const table = "schedule" in (byId("run")?.dataset ?? {}) ? draft.table : null;
  if (table && !table.name) return tell(t("Choose a table first.", "Сначала выберите таблицу."));
  if (!table && !shown.sound) {
    draft.change({ tab: draft.tab === "text" ? "text" : "form" });
    await refresh();
    screen.querySelector("#faults button")?.click();
    return tell(t("Put the marked inputs right first.", "Сначала исправьте отмеченные данные."));
  }
  await follow(draft, await ask("run", { ...draft.message, table }));
}

export async function resume({ dataset: { run } }) {
  const { draft } = shown;
  await follow(draft, await ask("resume", { name: draft.name, run }));
}

async function follow(draft, started) {
  draft.change({ awaited: started });
  refresh().catch(({ message }) => tell(message));
  await watch();
}

export const stop = () => ask("stop", { name: shown.draft.name });
export const kill = () => ask("stop", { name: shown.draft.name, at_once: true });

/** Follows the server's run, which a reload of the page does not disturb. */
export async function watch() {
  lookAgain = true;
  if (watching) return;
  watching = true;
  try {
    while (lookAgain) {
      lookAgain = false;
      const { draft } = shown;
      const job = await ask("job", { name: draft?.name ?? "" });
      if (draft !== shown.draft) lookAgain = true;
      else if (job.running) await showProgress(job);
      else if (!lookAgain) await conclude(job);
    }
  } finally {
    watching = false;
  }
}

async function showProgress(job) {
  if (byId("job")) patch(byId("job"), job.html);
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  lookAgain = seen = true;
}

/** A run that this window started is shown. After any other, the lists of runs are only brought up to date. */
async function conclude(job) {
  const { draft } = shown;
  const own = draft?.awaited?.result === job.result ? draft.awaited : null;
  if (byId("job") && (own || seen)) patch(byId("job"), own ? job.html : "");
  draft?.change({ awaited: null });
  if (own && job.finished) draft.change({ tab: own.schedule ? "schedule" : "results", run: "" });
  if (own || seen) await refresh();
  if (own && job.finished) scrollTo(0, 0);
  seen = false;
}

/** The explorer's frame is another origin, so only plain values are taken from it, and given back to it alone. */
export function hear({ source, data }) {
  const frame = screen.querySelector("iframe[data-run]");
  if (!frame || source !== frame.contentWindow) return;
  const [{ draft }, { stamp }] = [shown, frame.dataset];
  if (data?.ready) return source.postMessage(draft.explored?.stamp === stamp ? draft.explored.view : null, "*");
  if (typeof data?.input === "string") return visit({ dataset: { path: data.input } });
  if (!Number.isInteger(data?.number)) return;
  chosen = { reported: Boolean(data.reported), number: data.number, frame };
  draft.change({ explored: { stamp, view: data.view } });
  const none = t("No design meets the filters", "Фильтрам не отвечает ни один вариант");
  byId("chosen").textContent = data.excluded ? none : String(data.name).slice(0, 40);
  byId("take").disabled = byId("sheet").disabled = Boolean(data.excluded);
}

function choice() {
  const frame = screen.querySelector("iframe[data-run]");
  const { reported, number } = chosen.frame === frame ? chosen : { reported: true, number: 1 };
  return { run: frame.dataset.run, reported, number };
}

export const openSheet = () => void open(`sheet?${new URLSearchParams({ ...choice(), lang: language() })}`, "_blank", "noopener");

/** Gives the name of the design's own study. */
export async function takeDesign() {
  const { name } = await ask("take", { ...choice(), ...shown.draft.message });
  beginAfresh(name);
  const searched = shown.draft.name;
  tell(t(`The design is saved as ${name}. The ranges stay in ${searched}.`, `Вариант сохранён как ${name}. Диапазоны остались в ${searched}.`));
  return name;
}
