// Accounting sessions, and Disconnect and CoA to their NAS.
import { api, withQuery } from '../kit/api.js';
import { button, code, heading } from '../kit/blocks.js';
import { el, fill } from '../kit/dom.js';
import { bytes, duration, when } from '../kit/format.js';
import { ask, field, filters, input, search, select } from '../kit/forms.js';
import { badge, toast } from '../kit/notices.js';
import { pager, table } from '../kit/table.js';

const PAGE_SIZE = 50;
const REFRESH_MILLIS = 2000;
const STATES = [
  ['live', 'Live'],
  ['ended', 'Ended'],
  ['all', 'Live and ended'],
];

const who = (session) => session.imsi ?? session.userName ?? session.sessionId;
const twoLines = (first, second) => [first, el('small', {}, second)];

const COLUMNS = [
  { title: 'Started', cell: (session) => when(session.started) },
  {
    title: 'State',
    cell: (session) =>
      session.ended ? twoLines(badge('neutral', 'Ended'), session.terminateCause) : badge('good', 'Live'),
  },
  { title: 'Subscriber', style: 'clipped', cell: subscriber },
  { title: 'Station', style: 'clipped', cell: (session) => twoLines(code(session.station), session.ipAddress) },
  {
    title: 'NAS',
    style: 'clipped rest',
    cell: (session) => twoLines(session.nasIdentifier ?? session.client, session.nas),
  },
  { title: 'Time', style: 'number', cell: (session) => duration(session.seconds) },
  { title: 'Up', style: 'number', cell: (session) => bytes(session.inputOctets) },
  { title: 'Down', style: 'number', cell: (session) => bytes(session.outputOctets) },
];

function subscriber(session) {
  const { imsi } = session;
  return twoLines(
    imsi ? el('a', { href: withQuery('#/authentications', { imsi }) }, code(imsi)) : code(who(session)),
    session.sessionId,
  );
}

export function sessions(visit) {
  const actions = (session) =>
    !session.ended && [
      button('Change', () => change(session), { style: 'quiet', label: `Change the session of ${who(session)}` }),
      button('Disconnect', () => disconnect(session), { style: 'quiet', label: `Disconnect ${who(session)}` }),
    ];
  const list = table({
    key: (session) => session.id,
    columns: [...COLUMNS, { title: 'Actions', style: 'controls', cell: actions }],
  });
  const pages = pager(() => refresh(), ['Newer', 'Older']);
  const refresh = visit.watch({
    millis: REFRESH_MILLIS,
    load: () =>
      api.get('/sessions', {
        imsi: visit.query.imsi,
        state: visit.query.state,
        limit: PAGE_SIZE,
        after: pages.after(),
      }),
    show(page) {
      list.show(page.items, 'No such sessions. They come from the accounting that an access point sends.');
      pages.show(page);
    },
  });
  const controls = [
    search('imsi', 'IMSI', visit.query.imsi),
    select('state', STATES, visit.query.state, { 'aria-label': 'State' }),
  ];
  return [
    heading('Sessions', 'Who is online, as RADIUS accounting last told it.'),
    el('section.card', { 'aria-label': 'The list' }, filters(controls, visit, pages.restart), list.node, pages.node),
  ];
}

const textarea = (name, rows, placeholder, required = false) =>
  el('textarea', { name, rows, required, placeholder, spellcheck: 'false' });

const split = (text, separator) =>
  (text ?? '')
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

function describe({ attributes, result, errorCause }) {
  const answer = result === 'silence' ? 'No answer' : `NAK ${errorCause ?? ''}`.trim();
  return el('li', {}, el('b', {}, `${answer}: `), attributes.join(', '));
}

/** A NAK is a failure. It keeps the dialog open, with what was sent. */
function order(session, kind, { fields, body, ...dialog }) {
  const attempts = el('ol.attempts', { 'aria-label': 'What was sent' });
  ask({
    ...dialog,
    fields: [
      fields,
      field('Add', textarea('add', 2, 'Service-Type = Login-User'), 'Further attributes that the NAS needs, one a line.'),
      field('Omit', input('omit', { placeholder: 'User-Name' }), 'Attributes that the NAS refuses, with commas.'),
      attempts,
    ],
    async submit(given) {
      fill(attempts);
      const answer = await api.post(`/sessions/${session.id}/${kind}`, {
        ...body?.(given),
        add: split(given.add, '\n'),
        omit: split(given.omit, ','),
      });
      if (answer.result !== 'ack') {
        fill(attempts, answer.attempts.map(describe));
        throw new Error(answer.explanation);
      }
      toast(answer.explanation);
    },
  });
}

function disconnect(session) {
  order(session, 'disconnect', {
    title: `Disconnect ${who(session)}?`,
    verb: 'Disconnect',
    style: 'danger',
    fields: el('p', {}, `The NAS at ${session.nas} gets a Disconnect-Request. The device may authenticate again.`),
  });
}

function change(session) {
  order(session, 'coa', {
    title: `Change the session of ${who(session)}`,
    verb: 'Send CoA',
    fields: field(
      'Attributes',
      textarea('attributes', 4, 'Session-Timeout = 60', true),
      `One a line. The NAS at ${session.nas} gets them in a CoA-Request.`,
    ),
    body: (given) => ({ attributes: split(given.attributes, '\n') }),
  });
}
