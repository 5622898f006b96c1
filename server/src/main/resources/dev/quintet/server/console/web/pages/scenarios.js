// The faults in force, and those to choose from.
import { api, withQuery } from '../kit/api.js';
import { button, card, code, heading, muted } from '../kit/blocks.js';
import { el, fill } from '../kit/dom.js';
import { plural } from '../kit/format.js';
import { ask, confirm, field, input, optionalNumber, select } from '../kit/forms.js';
import { badge, toast } from '../kit/notices.js';
import { table } from '../kit/table.js';

const REFRESH_MILLIS = 2000;

/** The further fields of the faults that have any. */
const ARGUMENTS = {
  notification: () => [
    field('Code', input('code', { type: 'number', min: 0, max: 65535, placeholder: 'General failure' })),
    field(
      'Phase',
      select('phase', [
        ['', 'As the code says'],
        ['before', 'Before authentication'],
        ['after', 'After authentication'],
      ]),
    ),
  ],
  'unknown-attribute': () =>
    field(
      'Attribute',
      select('skippable', [
        ['', 'Not skippable'],
        ['true', 'Skippable'],
      ]),
    ),
  delay: () => field('Milliseconds', input('millis', { type: 'number', min: 1, placeholder: 3000 })),
};

export function scenarios(visit) {
  const clear = async (scenario) => {
    await api.delete(`/scenarios/${scenario.imsi}`);
    toast(`Cleared the scenario for ${scenario.imsi}.`);
    await refresh();
  };
  const active = table({
    key: (scenario) => scenario.imsi,
    columns: [
      {
        title: 'IMSI or prefix',
        cell: ({ imsi }) => el('a', { href: withQuery('#/authentications', { imsi }) }, code(imsi)),
      },
      {
        title: 'Fault',
        style: 'rest',
        cell: (scenario) => [badge('info', scenario.fault), ' ', muted(argumentsOf(scenario))],
      },
      { title: 'Lasts', cell: ({ times }) => (times ? plural(times, 'more conversation') : 'Until cleared') },
      {
        title: 'Actions',
        style: 'controls',
        cell: (scenario) => button('Clear', () => clear(scenario), { style: 'quiet', label: `Clear ${scenario.imsi}` }),
      },
    ],
  });
  const clearAll = button('Clear all', () =>
    confirm('Clear all scenarios?', 'The server will behave with every subscriber.', 'Clear all', () =>
      api.delete('/scenarios').then(refresh),
    ),
  );
  const refresh = visit.watch({
    millis: REFRESH_MILLIS,
    load: () => api.get('/scenarios'),
    show({ items }) {
      active.show(items, 'None: the server behaves. Choose a fault below.');
      clearAll.hidden = items.length === 0;
    },
  });
  const catalogue = el('div.tiles');
  const tile = (fault) =>
    el(
      'button.tile',
      { onclick: () => inject(fault, refresh) },
      el('b', {}, fault.fault),
      el('span', {}, fault.description),
      el('small', {}, scope(fault)),
    );
  visit.watch({ load: () => api.get('/faults'), show: ({ items }) => fill(catalogue, items.map(tile)) });
  return [
    heading(
      'Scenarios',
      'Make the server misbehave on purpose. The trace says what the peer did, and whether the standard allows it.',
    ),
    card('In force', active.node, clearAll),
    card('Faults', catalogue),
  ];
}

const scope = (fault) => (fault.scope === 'all' ? 'Any conversation' : `With ${fault.scope}`);

function argumentsOf({ code: notification, phase, skippable, millis }) {
  if (phase) return `code ${notification}, ${phase} authentication`;
  if (millis) return `${millis} ms`;
  return { true: 'skippable', false: 'not skippable' }[skippable];
}

function inject({ fault, description }, refresh) {
  ask({
    title: `Inject ${fault}`,
    verb: 'Inject',
    fields: [
      el('p.muted', {}, description),
      field(
        'IMSI or prefix',
        input('imsi', {
          required: true,
          inputmode: 'numeric',
          pattern: '\\s*\\d{1,15}\\*?\\s*',
          title: '1 to 15 digits',
        }),
      ),
      field(
        'Conversations',
        input('times', { type: 'number', min: 1, value: 1 }),
        'Leave it empty to keep the fault until it is cleared.',
      ),
      ARGUMENTS[fault]?.(),
    ],
    async submit(given) {
      await api.put(`/scenarios/${given.imsi}`, {
        fault,
        times: optionalNumber(given.times),
        code: optionalNumber(given.code),
        millis: optionalNumber(given.millis),
        phase: given.phase,
        skippable: given.skippable && true,
      });
      toast(`${fault} is set for ${given.imsi}.`);
      await refresh();
    },
  });
}
