// A diagnosis of one subscriber's keys, as a card on another page. The page's address remembers it.
import { api } from '../kit/api.js';
import { button, card, code } from '../kit/blocks.js';
import { el, refill } from '../kit/dom.js';
import { method } from '../kit/format.js';
import { confirm } from '../kit/forms.js';
import { badge, notice } from '../kit/notices.js';
import { table } from '../kit/table.js';

const ANSWERS = {
  auts: ['good', 'AUTS'],
  proof: ['good', 'Accepted'],
  'wrong-proof': ['warn', 'Wrong proof'],
  'authentication-reject': ['neutral', 'Refused'],
  'client-error': ['neutral', 'Refused'],
};

/** Returns the card's `node`, which is hidden while there is no diagnosis, and `startButton(imsi)`. */
export function diagnosis(visit) {
  const node = el('div', { hidden: true });
  const path = () => `/diagnoses/${encodeURIComponent(visit.query.diagnosis)}`;
  let running = false;

  const refresh = visit.watch({
    load: async () => (visit.query.diagnosis ? api.get(path()) : undefined),
    show(found) {
      running = found?.state === 'running';
      node.hidden = !found;
      if (found) refill(node, { ...found, secondsLeft: 0 }, () => details(found, { stop, fix }));
    },
    fail: (failure) => failure.status === 404 && switchTo(undefined),
    millis: 500,
    paused: () => !running,
  });

  function switchTo(id) {
    visit.remember({ diagnosis: id });
    return refresh();
  }

  const stop = () => api.delete(path()).then(() => switchTo(undefined));
  const fix = () => api.post(`${path()}/fix`).then(refresh);
  const start = async (imsi) => switchTo((await api.post('/diagnoses', { imsi })).id);
  return { node, startButton: (imsi, style) => button('Diagnose the keys', () => start(imsi), { style }) };
}

function details(found, { stop, fix }) {
  const store = () => (found.warning ? confirm('Store these keys?', found.warning, 'Store', fix) : fix());
  return card(
    'Diagnosis',
    [el('div.verdict', { role: 'status' }, verdict(found)), found.probes.length > 0 && probes(found)],
    found.state === 'running' && button('Stop', stop),
    found.fixable && button('Store what was found', store, { style: 'primary' }),
  );
}

function verdict(found) {
  if (found.state === 'running') {
    return notice(
      'info',
      el('b', {}, `Let the phone try again: ${found.tried + 1} of ${found.total}`),
      el('p', {}, 'Each attempt tries one reading of the stored keys. None is accepted, and no SQN moves.'),
      found.exposesKey && el('p', {}, 'The last probe, for the test algorithm XOR, gives a part of K away on the air.'),
    );
  }
  const mended = found.fixed || found.finding === 'keys-match';
  return notice(
    mended && !found.warning ? 'good' : 'warn',
    el('b', {}, found.finding ?? 'No finding'),
    el('p', {}, found.explanation, found.cardSqn && [" The card's SQN is ", code(found.cardSqn), '.']),
    found.fixed && el('p', {}, 'Stored. Let the phone connect.'),
    found.warning && el('p', {}, found.warning),
  );
}

function probes(found) {
  const list = table({
    columns: [
      { title: 'Method', cell: (probe) => method(probe.method) },
      { title: 'Answer', cell: (probe) => badge(...ANSWERS[probe.answer]) },
      { title: 'Reading', cell: (probe) => probe.reading, style: 'rest' },
    ],
    key: (probe) => probe.method + probe.reading,
  });
  list.show(found.probes);
  return list.node;
}
