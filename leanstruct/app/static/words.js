// The language, and the few words that do not come from the server.

import { recall, remember } from "./storage.js";

let chosen = recall("language") ?? (navigator.language.startsWith("ru") ? "ru" : document.documentElement.lang);
document.documentElement.lang = chosen;

export const language = () => chosen;
export const t = (english, russian) => (chosen === "ru" ? russian : english);

export function switchLanguage() {
  document.documentElement.lang = chosen = t("ru", "en");
  remember("language", chosen);
}

/** A message at the foot of the page; none hides it. */
export function tell(words = "") {
  const message = document.getElementById("message");
  message.querySelector("p").textContent = words;
  message.hidden = !words;
}
