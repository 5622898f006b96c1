// The parts that pages are laid out from.
import { el } from './dom.js';
import { icon } from './icons.js';
import { toast } from './notices.js';

export function heading(title, lead, ...actions) {
  return el(
    'header.heading',
    {},
    el('div', {}, el('h1', {}, title), el('p', {}, lead)),
    el('div.actions', {}, actions),
  );
}

export function card(title, content, ...actions) {
  return el('section.card', {}, el('header', {}, el('h2', {}, title), el('div.actions', {}, actions)), content);
}

/** Names and values. A pair without a value is left out. */
export function facts(pairs) {
  const known = Object.entries(pairs).filter(([, value]) => value);
  return el(
    'dl.facts',
    {},
    known.map(([name, value]) => el('div', {}, el('dt', {}, name), el('dd', {}, value))),
  );
}

export const code = (text) => text && el('code', {}, text);
export const muted = (text) => el('span.muted', {}, text);

/** A button whose action may fail, and which takes no second click while that runs. */
export function button(content, action, { style = 'plain', label } = {}) {
  const node = el(`button.button.${style}`, { type: 'button', 'aria-label': label }, content);
  node.addEventListener('click', async () => {
    if (node.ariaBusy) return;
    node.ariaBusy = 'true';
    try {
      await action();
    } catch (failure) {
      toast(failure.message);
    } finally {
      node.ariaBusy = null;
    }
  });
  return node;
}

/** Text to paste somewhere else. */
export function snippet(title, text) {
  const body = el('pre', { tabindex: 0 }, text);
  const copy = async () => {
    getSelection().selectAllChildren(body);
    // Browsers offer the clipboard only to HTTPS and loopback.
    await navigator.clipboard?.writeText(text);
    toast(navigator.clipboard ? 'Copied.' : 'Selected: copy it with the keyboard.');
  };
  const copier = button([icon('copy'), 'Copy'], copy, { style: 'quiet', label: `Copy ${title}` });
  return el('figure.snippet', {}, el('figcaption', {}, title, copier), body);
}
