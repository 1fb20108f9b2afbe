// What outlasts a reload. A tab prefers its own copy, so two tabs on one study do not take each other's drafts.

const STORES = ["sessionStorage", "localStorage"];
let kept = true;

export function recall(key) {
  for (const store of STORES) {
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
  const [inTab] = STORES.map((store) => {
    try {
      window[store].setItem(key, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  });
  kept = inTab;
}

addEventListener("beforeunload", (event) => kept || event.preventDefault());
