// The frame around every page: navigation, the server's health, the theme and signing out.
import { api, session } from './kit/api.js';
import { el, fill, setText } from './kit/dom.js';
import { icon, logo } from './kit/icons.js';
import { toast } from './kit/notices.js';
import { repeat } from './kit/visit.js';

const THEME = 'quintet.theme';
const HEALTH_MILLIS = 5000;

export function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? 'system';
}

/** A choice that agrees with the system's is forgotten, so that the console follows the system again. */
function switchTheme() {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const next = (localStorage.getItem(THEME) ?? system) === 'dark' ? 'light' : 'dark';
  if (next === system) localStorage.removeItem(THEME);
  else localStorage.setItem(THEME, next);
  applyTheme();
}

export class Shell {
  #main = el('main', { tabindex: -1 });
  #healthText = el('span', {}, 'Checking');
  #health = el('a.health', { href: '#/status' }, el('span.dot'), this.#healthText);
  #closing = new AbortController();
  #links;

  constructor(sections) {
    this.#links = new Map(
      sections.map((section) => [section, el('a', { href: `#/${section.path}` }, icon(section.path), section.title)]),
    );
    const signOut = () => session.close().catch((failure) => toast(failure.message));
    fill(
      document.body,
      el(
        'div.shell',
        {},
        el('button.skip', { onclick: () => this.#main.focus() }, 'Skip to the content'),
        el(
          'aside',
          {},
          logo(),
          el('nav', { 'aria-label': 'Pages' }, [...this.#links.values()]),
          el(
            'footer',
            {},
            this.#health,
            el('button', { onclick: switchTheme }, icon('theme'), 'Switch theme'),
            el('button', { onclick: signOut }, icon('sign-out'), 'Sign out'),
          ),
        ),
        this.#main,
        el('div.toasts', { role: 'status' }),
      ),
    );
    repeat(this.#closing.signal, HEALTH_MILLIS, () => this.#checkHealth());
  }

  show(section, content) {
    this.#links.forEach((link, known) => (link.ariaCurrent = known === section ? 'page' : null));
    document.title = `${section.title} · Quintet`;
    document.querySelector('dialog')?.close();
    fill(this.#main, content);
    this.#main.focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  close() {
    this.#closing.abort();
  }

  async #checkHealth() {
    const [tone, text] = await api.get('/status').then(health, () => ['bad', 'Server unavailable']);
    this.#health.dataset.tone = tone;
    setText(this.#healthText, text);
  }
}

function health({ hlrs }) {
  const up = hlrs.filter((link) => link.up).length;
  if (up === 0) return ['bad', 'HLR link down'];
  return up === hlrs.length ? ['good', 'HLR link up'] : ['warn', `${up} of ${hlrs.length} HLR links up`];
}
