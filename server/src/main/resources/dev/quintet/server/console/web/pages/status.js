// The HLR links, the listeners, the history's health and dropped packets.
import { api } from '../kit/api.js';
import { card, code, facts, heading } from '../kit/blocks.js';
import { el, refill } from '../kit/dom.js';
import { count, method, plural, when } from '../kit/format.js';
import { badge } from '../kit/notices.js';
import { table } from '../kit/table.js';

const REFRESH_MILLIS = 2000;

export function status(visit) {
  const links = table({
    key: (link) => link.url,
    columns: [
      { title: 'Address', style: 'rest', cell: (link) => code(link.url) },
      { title: 'State', cell: (link) => (link.up ? badge('good', 'Up') : badge('bad', 'Down')) },
    ],
  });
  const drops = table({
    key: (drop) => `${drop.source} ${drop.cause}`,
    columns: [
      { title: 'Source', cell: (drop) => code(drop.source) },
      { title: 'Cause', cell: (drop) => badge('warn', drop.cause) },
      { title: 'What to check', style: 'rest sentence', cell: (drop) => drop.explanation },
      { title: 'Packets', style: 'number', cell: (drop) => count(drop.count) },
      { title: 'First', cell: (drop) => when(drop.firstSeen) },
      { title: 'Last', cell: (drop) => when(drop.lastSeen) },
    ],
  });
  const server = el('div.pair');
  visit.watch({
    millis: REFRESH_MILLIS,
    load: () => api.get('/status'),
    show(now) {
      links.show(now.hlrs, 'No HLR is connected.');
      refill(server, now, () => [card('Server', serverFacts(now)), card('History', historyFacts(now.history))]);
    },
  });
  visit.watch({
    millis: REFRESH_MILLIS,
    load: () => api.get('/drops'),
    show: ({ items }) => drops.show(items, 'No packet has been dropped.'),
  });
  return [
    heading('Status', 'Links and counts are those of the server that answers this page.'),
    card('HLR links', links.node),
    server,
    card('Dropped packets', drops.node),
  ];
}

function serverFacts({ radius, accounting, radsec, methods, networkName }) {
  return facts({
    RADIUS: code(radius.join(', ')),
    Accounting: code(accounting.join(', ')) || 'Off',
    RadSec: code(radsec.join(', ')) || 'Off',
    Methods: methods.map(method).join(', '),
    "Network name for EAP-AKA'": code(networkName),
  });
}

function historyFacts({ enabled, tracesPerSecond, untraced, lost }) {
  return facts({
    Recording: enabled ? badge('good', 'On') : badge('warn', 'Off'),
    Traces: enabled && `Every failure, and up to ${plural(tracesPerSecond, 'accept')} a second`,
    'Traces sampled out since the start': count(untraced),
    'Records lost since the start': lost > 0 ? badge('bad', count(lost)) : '0',
  });
}
