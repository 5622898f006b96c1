// Adding, changing, barring and removing subscribers.
import { api } from '../kit/api.js';
import { button } from '../kit/blocks.js';
import { el } from '../kit/dom.js';
import { plural } from '../kit/format.js';
import { ask, confirm, field, input, optionalNumber, select } from '../kit/forms.js';
import { toast } from '../kit/notices.js';

const ALGORITHMS = ['milenage', 'tuak', 'xor', 'comp128v1', 'comp128v2', 'comp128v3'];
const OPERATOR_KEYS = [
  ['opc', 'OPc (or TOPc)'],
  ['op', 'OP (or TOP)'],
];

const pair = (...fields) => el('div.pair', {}, fields);
const hex = (name, attributes) => input(name, { class: 'hex', ...attributes });

/** The fields for keys. Those of a subscriber that exists may stay empty. */
function keyFields(existing) {
  const algorithms = [...new Set([existing?.algorithm ?? ALGORITHMS[0], ...ALGORITHMS])];
  const placeholder = existing ? 'Unchanged' : 'Hex';
  const algorithm = select(
    'algorithm',
    algorithms.map((name) => [name, name]),
  );
  const operator = el(
    'fieldset.keyed',
    {},
    field('Operator key', select('operatorKind', OPERATOR_KEYS)),
    field('Its value', hex('operatorKey', { placeholder, required: !existing })),
  );
  const adapt = () => (operator.hidden = operator.disabled = !['milenage', 'tuak'].includes(algorithm.value));
  algorithm.addEventListener('change', adapt);
  adapt();
  return [
    el('div.keyed', {}, field('Algorithm', algorithm), field('K', hex('k', { placeholder, required: !existing }))),
    operator,
    pair(
      field('AMF', hex('amf', { placeholder: existing?.amf ?? '8000' })),
      field('Last SQN', hex('sqn', { placeholder: existing?.sqn ?? '0' })),
    ),
  ];
}

function keys({ algorithm, k, operatorKind, operatorKey, amf, sqn }) {
  return { algorithm, k, amf, sqn, ...(operatorKey && { [operatorKind]: operatorKey }) };
}

export function addSubscriber() {
  ask({
    title: 'Add a subscriber',
    verb: 'Add',
    fields: [
      pair(
        field('IMSI', input('imsi', { required: true, inputmode: 'numeric' })),
        field('Count', input('count', { type: 'number', min: 1, placeholder: 1 }), 'More makes a range with one key.'),
      ),
      keyFields(),
      field('Label', input('label')),
    ],
    async submit(given) {
      const added = await api.post('/subscribers', {
        imsi: given.imsi,
        count: optionalNumber(given.count),
        label: given.label,
        ...keys(given),
      });
      toast(`Added ${plural(added.count, 'subscriber')}.`);
      location.hash = `#/subscribers/${added.first}`;
    },
  });
}

async function change(imsi, fields, done, refresh) {
  await api.patch(`/subscribers/${imsi}`, fields);
  toast(`${done} ${imsi}.`);
  await refresh();
}

export function editSubscriber(subscriber, refresh) {
  const text = (title, name) => field(title, input(name, { value: subscriber[name] }));
  const access = select(
    'access',
    [
      ['true', 'Allowed'],
      ['false', 'Not subscribed'],
    ],
    String(subscriber.non3gppAccess),
  );
  ask({
    title: `Edit ${subscriber.imsi}`,
    verb: 'Save',
    fields: [
      text('Label', 'label'),
      pair(text('ICCID', 'iccid'), text('MSISDN', 'msisdn')),
      field('Non-3GPP access', access),
    ],
    submit: ({ label = null, iccid = null, msisdn = null }) =>
      change(subscriber.imsi, { label, iccid, msisdn, non3gppAccess: access.value === 'true' }, 'Saved', refresh),
  });
}

export function changeKeys(subscriber, refresh) {
  ask({
    title: `Change the keys of ${subscriber.imsi}`,
    verb: 'Save',
    fields: keyFields(subscriber),
    submit(given) {
      const algorithm = given.algorithm === subscriber.algorithm ? undefined : given.algorithm;
      return change(subscriber.imsi, keys({ ...given, algorithm }), 'Saved', refresh);
    },
  });
}

export function barButton({ imsi, barred }, refresh, style) {
  const [verb, done] = barred ? ['Unbar', 'Unbarred'] : ['Bar', 'Barred'];
  return button(verb, () => change(imsi, { barred: !barred }, done, refresh), { style, label: `${verb} ${imsi}` });
}

export function removeSubscriber({ imsi }) {
  confirm(`Remove ${imsi}?`, 'Its keys and its sequence number are lost. Barring keeps them.', 'Remove', async () => {
    await api.delete(`/subscribers/${imsi}`);
    toast(`Removed ${imsi}.`);
    location.hash = '#/subscribers';
  });
}
