// Changes a page into a newer rendering of it, and touches only what differs, so that focus, selected text and running
// animations survive. Elements are matched by id where they have one, and otherwise by position.

/**
 * @param {Element} shown
 * @param {Element} wanted It is taken apart.
 */
export function morph(shown, wanted) {
  // The visitor's own choices, which the server does not know yet.
  if (shown.hasAttribute("data-keep")) return;

  const isOurs = (/** @type {string} */ name) => name === "open" && shown instanceof HTMLDetailsElement;
  for (const name of shown.getAttributeNames()) {
    if (!wanted.hasAttribute(name) && !isOurs(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }

  const unused = [...shown.childNodes];
  const pairs = [...wanted.childNodes].map((next) => {
    const index = unused.findIndex((old) => keyOf(old) === keyOf(next));
    return { next, old: index < 0 ? undefined : unused.splice(index, 1)[0] };
  });
  for (const node of unused) node.remove();

  // Moving an element takes its focus away, so the others are moved around the one that has it.
  const anchor = pairs.findIndex(({ old }) => old?.contains(document.activeElement));
  /** @type {ChildNode | null} */
  let previous = null;
  for (const [index, { old, next }] of pairs.entries()) {
    const node = old ?? next;
    /** @type {ChildNode | null} */
    const place = previous ? previous.nextSibling : shown.firstChild;
    if (node !== place && index !== anchor) shown.insertBefore(node, place);
    previous = node;
    if (old instanceof Element) morph(old, /** @type {Element} */ (next));
    else if (old && old.nodeValue !== next.nodeValue) old.nodeValue = next.nodeValue;
  }
}

/** @param {Node} node */
function keyOf(node) {
  return node instanceof Element ? `${node.nodeName}#${node.getAttribute("id") ?? ""}` : node.nodeName;
}
