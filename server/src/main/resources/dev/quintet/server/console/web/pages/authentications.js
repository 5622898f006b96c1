// The live list of authentications.
import { api } from '../kit/api.js';
import { button, code, heading, muted } from '../kit/blocks.js';
import { el, fill, refill } from '../kit/dom.js';
import { method, methodChoices, millis, when } from '../kit/format.js';
import { filters, options, search, select } from '../kit/forms.js';
import { icon } from '../kit/icons.js';
import { badge, notice } from '../kit/notices.js';
import { pager, table } from '../kit/table.js';
import { activity } from './activity.js';

const PAGE_SIZE = 50;
const REFRESH_MILLIS = 1000;
const DROPS_MILLIS = 3000;
const RECENT_DROP_MILLIS = 5 * 60_000;
const WARNINGS_SHOWN = 3;
const FILTERS = ['imsi', 'result', 'cause', 'method', 'kind', 'nas', 'station', 'ssid', 'client'];

export const RESULTS = {
  accept: { tone: 'good', title: 'Accepted' },
  reject: { tone: 'bad', title: 'Rejected' },
  timeout: { tone: 'warn', title: 'Timed out' },
};

const link = (entry) => `#/authentications/${entry.id}`;

const COLUMNS = [
  { title: 'Time', cell: (entry) => el('a', { href: link(entry) }, when(entry.time)) },
  { title: 'Result', cell: (entry) => badge(RESULTS[entry.result].tone, RESULTS[entry.result].title) },
  { title: 'Subscriber', style: 'clipped', cell: (entry) => code(entry.imsi ?? entry.identity ?? entry.outerIdentity) },
  { title: 'Method', cell: (entry) => entry.method && [method(entry.method), ' ', muted(entry.kind)] },
  { title: 'NAS', style: 'clipped', cell: where },
  { title: 'Cause', style: 'clipped rest', cell: why },
  { title: 'Latency', style: 'number', cell: (entry) => millis(entry.latencyMillis) },
];

function where(entry) {
  return [entry.nasIdentifier ?? entry.nas, entry.ssid && [' ', muted(entry.ssid)]];
}

function why(entry) {
  return [
    entry.scenario && [badge('info', entry.scenario), ' '],
    entry.cause && el('span', { title: entry.explanation }, el('b', {}, entry.cause), ' ', muted(entry.explanation)),
    !entry.traced && muted('trace sampled out'),
  ];
}

export function authentications(visit) {
  const list = table({ columns: COLUMNS, key: (entry) => entry.id, link });
  const pages = pager(() => refresh(), ['Newer', 'Older']);
  const live = liveSwitch();
  const chosen = () => Object.fromEntries(FILTERS.map((name) => [name, visit.query[name]]));
  const refresh = visit.watch({
    millis: REFRESH_MILLIS,
    // Rows must not slide away from under the keyboard.
    paused: () => live.isPaused() || list.node.querySelector(':focus-visible') !== null,
    load: () => {
      const imsi = visit.query.imsi?.replace(/^\d{1,14}$/, '$&*');
      return api.get('/authentications', { ...chosen(), imsi, limit: PAGE_SIZE, after: pages.after() });
    },
    show(page) {
      list.show(
        page.items,
        Object.values(chosen()).some(Boolean) ? 'Nothing matches these filters.' : 'No authentications yet.',
      );
      pages.show(page);
    },
  });
  const controls = filters(filterControls(visit), visit, pages.restart);
  const charts = activity(visit, {
    paused: live.isPaused,
    filterByCause(cause) {
      controls.elements.cause.value = cause;
      controls.dispatchEvent(new Event('input'));
    },
  });
  return [
    heading('Authentications', 'Every conversation as it ends, and why it failed.', charts.span, live.node),
    serverWarnings(visit),
    recentDrops(visit),
    charts.node,
    el('section.card', { 'aria-label': 'The list' }, controls, list.node, pages.node),
  ];
}

function liveSwitch() {
  let paused = false;
  const label = () => (paused ? [icon('play'), 'Resume'] : [icon('pause'), 'Pause']);
  const node = button(label(), () => {
    paused = !paused;
    fill(node, label());
  });
  return { node, isPaused: () => paused };
}

function filterControls(visit) {
  const text = (name, label) => search(name, label, visit.query[name]);
  const choice = (name, choices) =>
    select(name, [['', `Any ${name}`], ...choices], visit.query[name], { 'aria-label': name });
  const cause = choice('cause', []);
  visit.watch({
    load: api.causes,
    show: (causes) =>
      cause.append(
        ...options(
          causes.map((id) => [id, id]),
          visit.query.cause,
        ),
      ),
  });
  return [
    text('imsi', 'IMSI or prefix'),
    choice(
      'result',
      Object.entries(RESULTS).map(([id, { title }]) => [id, title]),
    ),
    cause,
    choice('method', methodChoices),
    choice('kind', [
      ['full', 'Full'],
      ['fast', 'Fast'],
    ]),
    text('nas', 'NAS IP'),
    text('station', 'Station'),
    text('ssid', 'SSID'),
    text('client', 'Client'),
  ];
}

function serverWarnings(visit) {
  const node = el('div.problems');
  const warnings = ({ recording, policy }) => [
    !recording && notice('warn', 'Nothing is recorded, because ', code('quintet.history.enabled'), ' is false.'),
    policy.map((text) => notice('warn', text)),
  ];
  visit.watch({
    millis: DROPS_MILLIS,
    load: () => api.get('/status'),
    show: (status) =>
      refill(node, { recording: status.history.enabled, policy: status.warnings.slice(-WARNINGS_SHOWN) }, warnings),
  });
  return node;
}

/** A wrong secret never becomes a conversation, so the list alone would stay silent about it. */
export function recentDrops(visit) {
  const node = el('div.problems');
  const warning = (drop) =>
    notice(
      'warn',
      el('b', {}, `Packets from ${drop.source} are dropped: `),
      drop.explanation,
      ' ',
      el('a', { href: '#/status' }, 'All dropped packets'),
    );
  visit.watch({
    millis: DROPS_MILLIS,
    load: () => api.get('/drops'),
    show({ items }) {
      const recent = items.slice(0, 1).filter((drop) => Date.now() - Date.parse(drop.lastSeen) < RECENT_DROP_MILLIS);
      refill(
        node,
        recent.map(({ source, explanation }) => ({ source, explanation })),
        (drops) => drops.map(warning),
      );
    },
  });
  return node;
}
