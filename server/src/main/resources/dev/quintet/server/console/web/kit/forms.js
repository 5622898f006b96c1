import { el, fill } from './dom.js';
import { notice, toast } from './notices.js';

const TYPING_MILLIS = 250;

export function input(name, attributes = {}) {
  return el('input', { name, autocomplete: 'off', spellcheck: 'false', ...attributes });
}

/** `choices` are pairs of value and text. */
export function select(name, choices, chosen, attributes = {}) {
  return el('select', { name, ...attributes }, options(choices, chosen));
}

export function options(choices, chosen) {
  return choices.map(([value, text]) => el('option', { value, selected: value === chosen }, text));
}

export function field(title, control, hint) {
  return el('label.field', {}, el('span', {}, title), control, hint && el('small', {}, hint));
}

/** The controls' values by name, with text trimmed and empty fields left out. */
export function values(form) {
  const all = [...new FormData(form)].map(([name, value]) => [name, value.trim?.() ?? value]);
  return Object.fromEntries(all.filter(([, value]) => value !== ''));
}

/** A form that shows why `submit(values)` failed, and keeps what was typed. */
export function form(fields, actions, submit) {
  const problem = el('div.problems', { role: 'alert' });
  const node = el('form.form', {}, fields, problem, el('div.actions', {}, actions));
  node.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (node.ariaBusy) return;
    node.ariaBusy = 'true';
    fill(problem);
    try {
      await submit(values(node));
    } catch (failure) {
      if (node.isConnected) fill(problem, notice('bad', failure.message));
      else toast(failure.message);
    } finally {
      node.ariaBusy = null;
    }
  });
  return node;
}

/** Controls whose values go into the page's address as they are changed. */
export function filters(controls, visit, changed) {
  const node = el('form.filters', { role: 'search', onsubmit: (event) => event.preventDefault() }, controls);
  let timer;
  node.addEventListener('input', () => {
    clearTimeout(timer);
    const now = [...new FormData(node)].map(([name, value]) => [name, value.trim()]);
    timer = setTimeout(() => {
      visit.remember(Object.fromEntries(now));
      changed();
    }, TYPING_MILLIS);
  });
  return node;
}

/** A modal form, which closes once `submit(values)` has succeeded. */
export function ask({ title, fields, verb, style = 'primary', submit }) {
  const dialog = el('dialog', { 'aria-label': title, onclose: () => dialog.remove() });
  const actions = [
    el('button.button', { type: 'button', onclick: () => dialog.close() }, 'Cancel'),
    el(`button.button.${style}`, {}, verb),
  ];
  const submitAndClose = async (given) => {
    await submit(given);
    dialog.close();
  };
  document.body.append(fill(dialog, el('h2', {}, title), form(fields, actions, submitAndClose)));
  dialog.showModal();
}

export function confirm(title, consequence, verb, submit) {
  ask({ title, fields: el('p', {}, consequence), verb, style: 'danger', submit });
}

export const optionalNumber = (text) => (text === undefined ? undefined : Number(text));

export function search(name, label, value) {
  return input(name, { type: 'search', value, placeholder: label, 'aria-label': label });
}

export function checkbox(name, title) {
  return el('label.check', {}, input(name, { type: 'checkbox', value: 'true' }), title);
}
