import { withQuery } from './api.js';
import { el, refill } from './dom.js';
import { notice } from './notices.js';

/** One stay on a page: its address, its polling, and what went wrong with loading it. */
export class Visit {
  problems = el('div.problems', { role: 'alert' });
  #ending = new AbortController();
  #failures = new Map();
  #path;

  constructor(address, id) {
    this.#path = address.pathname;
    this.query = Object.fromEntries(address.searchParams);
    this.id = id;
  }

  /** Keeps the page's state in its address, for reloads, bookmarks and the Back button. */
  remember(changes) {
    Object.assign(this.query, changes);
    if (!this.#ending.signal.aborted) history.replaceState(null, '', `#${withQuery(this.#path, this.query)}`);
  }

  /**
   * Loads and shows, now and then every `millis` unless `paused`. Returns a function that does so at once.
   * An answer that a newer request has overtaken is dropped.
   */
  watch({ load, show, fail = () => false, millis, paused = () => false }) {
    let latest = 0;
    const refresh = async () => {
      const turn = ++latest;
      try {
        const data = await load();
        if (turn !== latest) return;
        show(data);
        this.#report(load, undefined);
      } catch (failure) {
        if (turn === latest) this.#report(load, fail(failure) ? undefined : failure.message);
      }
    };
    // The page is built before its first load.
    queueMicrotask(() => repeat(this.#ending.signal, millis, () => (latest > 0 && paused() ? undefined : refresh())));
    return refresh;
  }

  end() {
    this.#ending.abort();
  }

  #report(source, message) {
    this.#failures.set(source, message);
    const messages = [...new Set(this.#failures.values())].filter(Boolean);
    refill(this.problems, messages, () => messages.map((text) => notice('bad', text)));
  }
}

/** Runs a task now, and `millis` after each of its ends while the tab shows. Without `millis` it runs once. */
export async function repeat(signal, millis, task) {
  await task();
  while (millis && !signal.aborted) {
    await new Promise((resolve) => setTimeout(resolve, millis));
    if (!signal.aborted && !document.hidden) await task();
  }
}
