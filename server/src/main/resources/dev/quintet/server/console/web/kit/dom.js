// Builds the DOM. Strings only ever become text nodes.

/** `el('a.button', { href, onclick }, 'text', child)`. Absent and false attributes and children are left out. */
export function el(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split('.');
  return dress(document.createElement(tag), classes, attributes, children);
}

export function svg(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split('.');
  return dress(document.createElementNS('http://www.w3.org/2000/svg', tag), classes, attributes, children);
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(isPresent));
  return node;
}

/** Fills a node only if what it shows has changed, which keeps focus and selection in a live page. */
export function refill(node, data, build) {
  const version = JSON.stringify(data);
  if (versions.get(node) === version) return;
  versions.set(node, version);
  keepingFocus(node, () => fill(node, build(data)));
}

export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

const versions = new WeakMap();

function keepingFocus(node, change) {
  const controls = () => [...node.querySelectorAll('a, button')];
  const focused = controls().indexOf(document.activeElement);
  change();
  controls()[focused]?.focus({ preventScroll: true });
}

function dress(node, classes, attributes, children) {
  if (classes.length > 0) node.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes).filter(([, value]) => isPresent(value))) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value === true ? '' : value);
  }
  return fill(node, children);
}

function isPresent(value) {
  return value !== undefined && value !== null && value !== false;
}
