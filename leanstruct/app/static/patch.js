// Brings the page up to date with HTML from the server, in place, so that the focus, the caret and frames stay.

const CONTROLS = "input, select, textarea";
/** The controls of a field in which the user is typing, and what they are to become when that ends. */
let held = null;

/** What is being typed is left alone, unless `overwrite` is set. So is whatever comes with `data-keep`. */
export function patch(target, html, overwrite = false) {
  const template = document.createElement("template");
  template.innerHTML = html;
  if (target.contains(held?.controls) || target.contains(document.activeElement)) {
    const controls = overwrite ? null : typingIn();
    held = controls && { controls, source: null };
  }
  patchChildren(target, template.content);
  showValues(target, overwrite);
}

/**
 * The boxes of a field and its unit mean something only together: 12 beside mm is not 12 beside cm.
 * So all of them stay as they are while one is typed in, and all are brought up to date at once afterwards.
 */
function typingIn() {
  return document.activeElement.matches("input[type=text]") ? document.activeElement.closest(".controls") : null;
}

/** Shows a field as the study holds it, once the focus has left its boxes. */
export function release() {
  if (!held || held.controls === typingIn()) return;
  const { controls, source } = held;
  held = null;
  if (source) patchNode(controls, source);
  showValues(controls);
}

function showValues(target, overwrite = false) {
  const focused = overwrite ? null : document.activeElement;
  for (const control of target.querySelectorAll(CONTROLS)) {
    const busy = held?.controls.contains(control) || (control === focused && !control.matches("[data-renew]"));
    if (busy || control.matches("[data-keep], [data-blank]")) continue;
    if (control.options) control.selectedIndex = Math.max([...control.options].findIndex((o) => o.defaultSelected), 0);
    else if (control.type === "checkbox") control.checked = control.defaultChecked;
    else if (control.value !== control.defaultValue) control.value = control.defaultValue;
  }
}

/** Only the mark of a fault changes at once. */
function hold(source) {
  held.source = source;
  for (const box of held.controls.querySelectorAll("[aria-invalid]")) {
    box.ariaInvalid = source.querySelector("[aria-invalid]")?.ariaInvalid ?? "false";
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
  if (old === held?.controls) return hold(node);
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
