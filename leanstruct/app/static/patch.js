// Brings the page up to date with HTML from the server, in place, so that the focus, the caret and frames stay.

const CONTROLS = "input, select, textarea";

/** What is being typed is left alone, unless `overwrite` is set. So is whatever comes with `data-keep`. */
export function patch(target, html, overwrite = false) {
  const template = document.createElement("template");
  template.innerHTML = html;
  patchChildren(target, template.content);
  showValues(target, overwrite);
}

/** Within the field that has the focus, the unit stays too: half a typed number must not reset it. */
export function showValues(target, overwrite = false) {
  const focused = overwrite ? null : document.activeElement;
  const typing = focused?.matches("input[type=text], textarea") ? focused.closest("[data-keys]") : null;
  for (const control of target.querySelectorAll(CONTROLS)) {
    const busy = control === focused ? !control.matches("[data-renew]") : control.name === "unit" && typing?.contains(control);
    if (busy || control.matches("[data-keep], [data-blank]")) continue;
    if (control.options) control.selectedIndex = Math.max([...control.options].findIndex((o) => o.defaultSelected), 0);
    else if (control.type === "checkbox") control.checked = control.defaultChecked;
    else if (control.value !== control.defaultValue) control.value = control.defaultValue;
  }
}

const keyOf = (node) => `${node.nodeName}#${node.id ?? ""}`;

function patchChildren(parent, source) {
  const wanted = [...source.childNodes];
  const keys = new Set(wanted.map(keyOf));
  for (const node of [...parent.childNodes]) if (!keys.has(keyOf(node))) node.remove();
  let next = parent.firstChild;
  for (const node of wanted) {
    const match = matchFor(node, next);
    if (!match) {
      parent.insertBefore(node, next);
      continue;
    }
    while (next !== match) next = dropped(next);
    next = match.nextSibling;
    patchNode(match, node);
  }
  while (next) next = dropped(next);
}

/** An element with an id is sought among all that remain. Others match only in their place. */
function matchFor(node, next) {
  for (let old = next; old; old = old.nextSibling) {
    if (keyOf(old) === keyOf(node)) return old;
    if (!node.id && (old.id || node.nodeType !== Node.ELEMENT_NODE)) break;
  }
  return null;
}

function dropped(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function patchNode(old, node) {
  if (old.isEqualNode(node)) return;
  if (old.nodeType !== Node.ELEMENT_NODE) return void (old.nodeValue = node.nodeValue);
  if (node.hasAttribute("data-keep")) return void old.setAttribute("data-keep", "");
  const chosen = old.value;
  for (const { name } of [...old.attributes]) if (name !== "open" && !node.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of node.attributes) {
    if (name !== "open" && old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  patchChildren(old, node);
  // A changed `selected` attribute moves the choice by itself, which only `showValues` may do.
  if (old.options && [...old.options].some((option) => option.value === chosen)) old.value = chosen;
}
