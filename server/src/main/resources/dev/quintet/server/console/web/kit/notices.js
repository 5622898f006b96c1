// A tone is good, bad, warn or info. A badge may also be neutral.
import { el } from './dom.js';
import { icon } from './icons.js';

const TOAST_MILLIS = 6000;

export function notice(tone, ...content) {
  return el('div.notice', { 'data-tone': tone }, icon(tone), el('div', {}, content));
}

export function badge(tone, text) {
  return el('span.badge', { 'data-tone': tone }, text);
}

export function toast(text) {
  const message = el('div', {}, text);
  document.querySelector('.toasts')?.replaceChildren(message);
  setTimeout(() => message.remove(), TOAST_MILLIS);
}
