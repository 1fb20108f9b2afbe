// The dialog in which runs are chosen for a report, a drawing and a bill.

import { byId } from "./screen.js";
import { ask } from "./server.js";
import { t } from "./words.js";

const POLL_MS = 400;
const ticked = (key) => [...byId("packaging").querySelectorAll(`input[data-${key}]:checked`)].map((box) => box.dataset[key]);

/** The run that the page shows, if any, is chosen at first. */
export async function choosePackage({ dataset: { run } }) {
  const dialog = byId("packaging");
  dialog.innerHTML = (await ask("choice")).html;
  for (const box of dialog.querySelectorAll("input[data-run]")) box.checked = box.dataset.run === run;
  dialog.showModal();
}

export async function writePackage(button) {
  const status = byId("packaged");
  const [runs, formats] = [ticked("run"), ticked("format")];
  if (!runs.length || !formats.length) {
    status.textContent = t("Choose at least one run and one format.", "Выберите хотя бы один расчёт и один формат.");
    return;
  }
  button.disabled = true;
  status.textContent = "…";
  const polling = setInterval(async () => {
    const { text } = await ask("progress").catch(() => ({}));
    if (text && button.disabled) status.textContent = text;
  }, POLL_MS);
  try {
    const options = { full: byId("package-full").checked, frame: byId("package-frame").checked };
    status.innerHTML = (await ask("package", { runs, formats, ...options })).html;
  } catch (error) {
    status.textContent = error.message;
  } finally {
    clearInterval(polling);
    button.disabled = false;
  }
}
