// Pages are built from nodes, never from markup, so a name or a note can only ever be text.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>} Attributes */

/**
 * Makes an element. A function among the attributes is an event handler, and a false one is left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      Reflect.set(element, name, value);
    } else if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(...present(children));
  return element;
}

/**
 * Gives a container new content by changing only what differs, so focus, selection and a click under way survive a
 * refresh. Elements with a `data-key` keep their identity when they move. Only click handlers are carried over.
 * @param {Element} container
 * @param {...(Child | Child[])} children
 */
export function update(container, ...children) {
  const focused = document.activeElement;
  patchChildren(container, present(children));
  if (focused instanceof HTMLElement && focused.isConnected && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
  }
}

/** @param {string} id an element of index.html */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {(Child | Child[])[]} children */
function present(children) {
  return children.flat().flatMap((child) => (!child ? [] : [typeof child === "string" ? new Text(child) : child]));
}

/** @param {Node} node */
function identity(node) {
  return node instanceof HTMLElement ? `${node.nodeName} ${node.dataset["key"] ?? ""}` : node.nodeName;
}

/**
 * @param {Node} parent
 * @param {Node[]} wanted
 */
function patchChildren(parent, wanted) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  parent.childNodes.forEach((node) => spare.set(identity(node), [...(spare.get(identity(node)) ?? []), node]));
  const kept = wanted.map((node) => {
    const old = spare.get(identity(node))?.shift();
    return old ? patch(old, node) : node;
  });
  [...spare.values()].flat().forEach((node) => node.remove());
  kept.forEach((node, index) => {
    const occupant = parent.childNodes[index] ?? null;
    if (occupant !== node) {
      parent.insertBefore(node, occupant);
    }
  });
}

/**
 * @param {Node} old
 * @param {Node} wanted
 */
function patch(old, wanted) {
  if (old instanceof HTMLElement && wanted instanceof HTMLElement) {
    old
      .getAttributeNames()
      .filter((name) => !wanted.hasAttribute(name))
      .forEach((name) => old.removeAttribute(name));
    for (const { name, value } of wanted.attributes) {
      if (old.getAttribute(name) !== value) {
        old.setAttribute(name, value);
      }
    }
    old.onclick = wanted.onclick;
    patchChildren(old, [...wanted.childNodes]);
  } else if (old.nodeValue !== wanted.nodeValue) {
    old.nodeValue = wanted.nodeValue;
  }
  return old;
}
