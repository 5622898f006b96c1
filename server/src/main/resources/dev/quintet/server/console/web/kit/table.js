import { button, muted } from './blocks.js';
import { el, fill, refill, setText } from './dom.js';

/**
 * A table that can be shown again and again without disturbing focus or selection.
 * `columns` are `{ title, cell(item), style }`, `key` names an item, and `link` is where a click on its row leads.
 */
export function table({ columns, key, link }) {
  const body = el('tbody');
  const nothing = el('p.empty', {}, 'Loading…');
  const titles = columns.map(({ title, style }) => el('th', { scope: 'col', class: style }, title));
  const cells = (item) => columns.map(({ cell, style }) => el('td', { class: style }, cell(item) ?? muted('–')));
  let rows = new Map();

  function newRow(item) {
    const follow = (event) => {
      if (!event.target.closest('a, button') && getSelection().isCollapsed) location.hash = link(item);
    };
    return link ? el('tr.linked', { onclick: follow }) : el('tr');
  }

  function show(items, whenEmpty) {
    const next = new Map(items.map((item) => [key(item), rows.get(key(item)) ?? newRow(item)]));
    rows.forEach((row, name) => next.has(name) || row.remove());
    rows = next;
    items.forEach((item, index) => {
      const row = rows.get(key(item));
      refill(row, item, cells);
      if (body.children[index] !== row) body.insertBefore(row, body.children[index] ?? null);
    });
    nothing.hidden = items.length > 0;
    fill(nothing, whenEmpty);
  }

  return { node: el('div.table', {}, el('table', {}, el('thead', {}, el('tr', {}, titles)), body), nothing), show };
}

/** Walks a list of the API by its `next`. `turned` is called when another page is wanted. */
export function pager(turned, [back, forward] = ['Previous', 'Next']) {
  const cursors = [];
  let next;
  const turn = (possible, change) => () => {
    if (!possible()) return undefined;
    change();
    return turned();
  };
  const previous = button(
    back,
    turn(
      () => cursors.length > 0,
      () => cursors.pop(),
    ),
  );
  const following = button(
    forward,
    turn(
      () => next,
      () => cursors.push(next),
    ),
  );
  const number = el('span.muted');
  const node = el('div.pager', { hidden: true }, number, previous, following);
  return {
    node,
    after: () => cursors.at(-1),
    restart() {
      cursors.length = 0;
      return turned();
    },
    show(page) {
      next = page.next;
      previous.ariaDisabled = String(cursors.length === 0);
      following.ariaDisabled = String(!next);
      node.hidden = cursors.length === 0 && !next;
      setText(number, `Page ${cursors.length + 1}`);
    },
  };
}
