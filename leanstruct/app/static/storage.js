// What outlasts a reload. A window prefers its own copy, so two windows on one study do not take each other's drafts.

export const THIS_WINDOW = ["sessionStorage"];
const STORES = [...THIS_WINDOW, "localStorage"];

export function recall(key, stores = STORES) {
  for (const store of stores) {
    try {
      const text = window[store].getItem(key);
      if (text) return JSON.parse(text);
    } catch {
      // The browser forbids this store, or it holds something else under this key.
    }
  }
  return null;
}

export function remember(key, value) {
  for (const store of STORES) {
    try {
      window[store].setItem(key, JSON.stringify(value));
    } catch {
      // The store is full or forbidden. Unsaved changes are kept in the app's folder too.
    }
  }
}
