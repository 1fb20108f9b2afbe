// Requests. Every address is relative, and so carries the token of the page's own.

import { language, t } from "./words.js";

export class Refused extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

async function post(address, body) {
  let answer;
  try {
    answer = await fetch(address, { method: "POST", body });
  } catch {
    const lost = t(
      "The app does not answer. Start leanstruct app again. Its folder keeps all that you changed before it stopped.",
      "Приложение не отвечает. Запустите leanstruct app снова. Все правки, сделанные до его остановки, хранятся в его папке.",
    );
    throw new Refused(lost, 0);
  }
  if (!answer.ok) throw new Refused(await answer.text(), answer.status);
  return answer.json();
}

export const ask = (action, message = {}) =>
  post(`${action}?lang=${language()}`, JSON.stringify({ lang: language(), ...message }));

/** Copies a file into the app's folder, and gives the name that it got there. */
export async function upload(file, folder) {
  const most = Number(document.body.dataset.mostBytes);
  if (file.size > most) {
    const megabytes = most / 2 ** 20;
    throw new Refused(t(`A table may take up ${megabytes} MB at most.`, `Таблица не может быть больше ${megabytes} МБ.`));
  }
  const query = new URLSearchParams({ name: folder + file.name, lang: language() });
  return (await post(`upload?${query}`, file)).name;
}
