// The list of subscribers.
import { api } from '../kit/api.js';
import { button, code, heading } from '../kit/blocks.js';
import { el, fill } from '../kit/dom.js';
import { filters, search, select } from '../kit/forms.js';
import { icon } from '../kit/icons.js';
import { badge, notice } from '../kit/notices.js';
import { pager, table } from '../kit/table.js';
import { exportSubscribers } from './export.js';
import { addSubscriber, barButton } from './subscriber-forms.js';

const PAGE_SIZE = 50;
const REFRESH_MILLIS = 5000;
const STATES = [
  ['', 'Any state'],
  ['false', 'Not barred'],
  ['true', 'Barred'],
];

const link = (subscriber) => `#/subscribers/${subscriber.imsi}`;

export function state({ barred, non3gppAccess }) {
  if (barred) return badge('bad', 'Barred');
  return non3gppAccess ? badge('good', 'Active') : badge('warn', 'No non-3GPP access');
}

export function subscribers(visit) {
  const list = table({
    key: (subscriber) => subscriber.imsi,
    link,
    columns: [
      { title: 'IMSI', cell: (subscriber) => el('a', { href: link(subscriber) }, code(subscriber.imsi)) },
      { title: 'State', cell: state },
      { title: 'Label', style: 'clipped rest', cell: (subscriber) => subscriber.label },
      { title: 'ICCID', cell: (subscriber) => code(subscriber.iccid) },
      { title: 'Algorithm', cell: (subscriber) => subscriber.algorithm },
      { title: 'SQN', cell: (subscriber) => code(subscriber.sqn) },
      { title: 'Actions', style: 'controls', cell: (subscriber) => barButton(subscriber, refresh, 'quiet') },
    ],
  });
  const pages = pager(() => refresh());
  const refresh = visit.watch({
    millis: REFRESH_MILLIS,
    load: () =>
      api.get('/subscribers', {
        search: visit.query.search,
        barred: visit.query.barred,
        limit: PAGE_SIZE,
        after: pages.after(),
      }),
    show(page) {
      list.show(
        page.items,
        visit.query.search || visit.query.barred
          ? 'No subscriber matches.'
          : 'No subscribers yet. Add one, or import a key file.',
      );
      pages.show(page);
    },
    fail: (failure) => failure.status === 404 && fill(node, elsewhere()),
  });
  const controls = [
    search('search', 'IMSI, ICCID, MSISDN or label', visit.query.search),
    select('barred', STATES, visit.query.barred, { 'aria-label': 'State' }),
  ];
  const node = el(
    'div.stack',
    {},
    heading(
      'Subscribers',
      'The SIMs that the HLR knows. Keys go in, and no page shows them.',
      el('a.button', { href: '#/subscribers/import' }, icon('upload'), 'Import'),
      button([icon('download'), 'Export'], exportSubscribers),
      button([icon('add'), 'Add'], addSubscriber, { style: 'primary' }),
    ),
    el('section.card', { 'aria-label': 'The list' }, filters(controls, visit, pages.restart), list.node, pages.node),
  );
  return node;
}

function elsewhere() {
  return [
    heading('Subscribers', 'The SIMs that the HLR knows.'),
    notice(
      'info',
      el('b', {}, 'This server holds no subscribers.'),
      el(
        'p',
        {},
        'They are in the HLR or HSS that ',
        el('a', { href: '#/status' }, 'Status'),
        ' names. If that is a ',
        code('quintet hlr'),
        ', manage them with ',
        code('quintet subscribers'),
        ' and its ',
        code('--api'),
        ' address.',
      ),
    ),
  ];
}
