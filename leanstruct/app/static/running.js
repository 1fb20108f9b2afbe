// Run, its progress and Stop; then the design that the explorer has chosen.

import { beginAfresh } from "./draft.js";
import { patch } from "./patch.js";
import { byId, refresh, screen, shown } from "./screen.js";
import { ask } from "./server.js";
import { language, t, tell } from "./words.js";

const POLL_MS = 200;
let watching = false;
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
  const started = await ask("run", { ...draft.message, table });
  draft.change({ awaited: { ...started, table: table?.name } });
  await watch();
}

export const stop = () => ask("stop");

/** Follows the server's run, which a reload of the page does not disturb. */
export async function watch() {
  if (watching) return;
  watching = true;
  try {
    let job;
    while ((job = await ask("job")).running) {
      if (byId("job")) patch(byId("job"), job.html);
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    await conclude(job);
  } finally {
    watching = false;
  }
}

async function conclude(job) {
  const { draft } = shown;
  const own = draft?.awaited?.result === job.result ? draft.awaited : null;
  if (byId("job")) patch(byId("job"), own ? job.html : "");
  draft?.change({ awaited: null });
  if (!own || !job.finished) return;
  const { result, digest, table: name } = own;
  draft.change(name ? { tab: "schedule", table: { ...draft.table, name, result, digest } } : { tab: "results", run: result });
  await refresh();
  scrollTo(0, 0);
}

/** The explorer's frame reports its chosen design. It is another origin, so only a number and a name are taken. */
export function hear({ source, data }) {
  const frame = screen.querySelector("iframe[data-run]");
  if (!frame || source !== frame.contentWindow || !Number.isInteger(data?.number)) return;
  chosen = { reported: Boolean(data.reported), number: data.number, frame };
  byId("chosen").textContent = String(data.name).slice(0, 40);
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
