// Keeps the screen in step with the draft. One request of each kind is under way at a time, and the latest draft wins.

import { MOST_EDITS } from "./draft.js";
import { patch } from "./patch.js";
import { ask } from "./server.js";
import { tell } from "./words.js";

const [LEAD_MS, PAUSE_MS] = [100, 300];
const FORBIDDEN = 403;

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

/** The verdict goes first, unless it is slow: it is what the user is looking at. */
const drawScreen = serially(async (superseded) => {
  const checked = byId("check");
  if (checked) await Promise.race([drawCheck().catch(complain), new Promise((wake) => setTimeout(wake, LEAD_MS))]);
  const { draft } = shown;
  if (!draft) {
    const { html } = await ask("home");
    if (!superseded()) patch(screen, html);
    return;
  }
  const { tab, unfolded, run, latest, table, text, values, revision, kept } = draft;
  const { edits } = draft.edited;
  const message = { ...draft.edited, tab, unfolded, run, latest, table, revision, kept, unsaved: text !== draft.saved };
  const answer = await ask("view", message).catch((error) => {
    // An edit that the server refuses would be refused for ever. One that never arrived is sent again.
    if (error.status && error.status !== FORBIDDEN) draft.change({ edits: draft.edits.slice(edits.length) });
    throw error;
  });
  if (draft.kept === kept) draft.change({ kept: answer.kept ?? kept });
  if (draft.text !== text || draft.values !== values || edits.some((edit, place) => edit !== draft.edits[place])) return;
  const rest = draft.edits.slice(edits.length);
  const safe = answer.kept !== null && !rest.length;
  draft.change({ text: answer.text, values: answer.values, shelf: answer.shelf, edits: rest, safe });
  if (draft.edits.length) drawScreen();
  if (superseded()) return;
  shown.sound = answer.sound;
  patch(screen, answer.html, overwrite);
  overwrite = false;
  if (byId("check") && byId("check") !== checked) drawCheck().catch(complain);
});

/** The figures of the sheet take longer than the verdict, so they wait for a pause in typing. */
export function drawCheck(withFigures = false) {
  clearTimeout(pause);
  whole = withFigures;
  return askCheck();
}

/** A study with faults has no verdict, but its problem may draw what there is of it. */
function showDraft(panel, drawing) {
  if (!byId("drawing")) panel.append(Object.assign(document.createElement("div"), { id: "drawing", className: "drawing" }));
  patch(byId("drawing"), drawing);
}

/** Until it answers for the latest draft, the last verdict is shown as out of date. */
const askCheck = serially(async (superseded) => {
  const [{ draft }, asked, panel] = [shown, changes, byId("check")];
  if (!draft || !panel) return;
  const message = { ...draft.edited, positions: draft.positions, moved: draft.moved, figure: draft.figure, whole };
  const { html, positions, drawing } = await ask("check", message);
  const late = superseded() || asked !== changes || message.edits.length === MOST_EDITS;
  panel.classList.toggle("waiting", late);
  panel.classList.toggle("unsound", !html);
  panel.classList.toggle("drafted", Boolean(drawing));
  if (drawing) showDraft(panel, drawing);
  if (!html) return;
  if (draft.positions === message.positions) draft.change({ positions });
  patch(panel, html);
  if (!message.whole && !late) pause = setTimeout(() => drawCheck(true).catch(complain), PAUSE_MS);
});
