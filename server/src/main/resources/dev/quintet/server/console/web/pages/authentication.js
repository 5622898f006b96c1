// One authentication: its outcome, its facts and its ladder.
import { api, withQuery } from '../kit/api.js';
import { button, card, code, facts, heading } from '../kit/blocks.js';
import { el, fill } from '../kit/dom.js';
import { dateAndTime, method, millis } from '../kit/format.js';
import { icon } from '../kit/icons.js';
import { notice } from '../kit/notices.js';
import { RESULTS } from './authentications.js';
import { diagnosis } from './diagnosis.js';
import { ladder } from './ladder.js';

export function authentication(visit) {
  const node = el('div.stack');
  const keys = diagnosis(visit);
  visit.watch({
    load: () => api.get(`/authentications/${visit.id}`),
    show: (entry) => fill(node, details(entry, keys)),
  });
  return node;
}

function details(entry, keys) {
  const { tone, title } = RESULTS[entry.result];
  const capture = () => api.download(`/authentications/${entry.id}/pcapng`, `${entry.id}.pcapng`);
  return [
    heading(
      ['Authentication ', code(entry.id)],
      dateAndTime(entry.time),
      entry.imsi && entry.explanation?.includes('quintet diagnose') && keys.startButton(entry.imsi, 'primary'),
      entry.imsi &&
        el('a.button', { href: withQuery('#/authentications', { imsi: entry.imsi }) }, 'All of this subscriber'),
      entry.trace && button([icon('download'), 'Download pcapng'], capture),
    ),
    notice(
      tone,
      el('b', {}, title, entry.cause && `: ${entry.cause}`),
      entry.explanation && el('p', {}, entry.explanation),
    ),
    keys.node,
    entry.trace?.reaction && reaction(entry.trace.reaction),
    el(
      'div.split',
      {},
      entry.trace ? ladder(entry.trace.steps) : card('No trace', el('p.empty', {}, entry.traceMissing)),
      card('Details', summary(entry)),
    ),
  ];
}

function reaction({ fault, answer, allowed, rule }) {
  const [tone, judgement] = {
    true: ['good', ', which the standard allows'],
    false: ['bad', ', which the standard does not allow'],
  }[allowed] ?? ['info', ''];
  return notice(
    tone,
    el('b', {}, `Scenario ${fault}`),
    el('p', {}, `The peer answered with ${answer}${judgement}. ${rule}`),
  );
}

function summary(entry) {
  return facts({
    IMSI: code(entry.imsi),
    Method: entry.method && `${method(entry.method)}, ${entry.kind}`,
    Latency: millis(entry.latencyMillis),
    'Outer identity': code(entry.outerIdentity),
    'Last identity': entry.identity !== entry.outerIdentity && code(entry.identity),
    'Identity in the keys': code(entry.trace?.keyIdentity),
    'The same in hex': code(entry.trace?.keyIdentityHex),
    Client: entry.client,
    NAS: [entry.nasIdentifier && `${entry.nasIdentifier} at `, code(entry.nas)],
    Station: code(entry.station),
    SSID: entry.ssid && [code(entry.ssid), ` from ${entry.ssidSource}`],
    'Vector source': code(entry.vectorSource),
    Scenario: entry.scenario,
  });
}
