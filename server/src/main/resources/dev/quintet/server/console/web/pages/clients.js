// The access points, controllers and proxies that may send RADIUS.
import { api } from '../kit/api.js';
import { button, code, heading } from '../kit/blocks.js';
import { el } from '../kit/dom.js';
import { ask, confirm, field, input, optionalNumber } from '../kit/forms.js';
import { icon } from '../kit/icons.js';
import { toast } from '../kit/notices.js';
import { table } from '../kit/table.js';

const REFRESH_MILLIS = 5000;
const SECRET_BYTES = 12;

const path = (name) => `/clients/${encodeURIComponent(name)}`;

export function clients(visit) {
  const remove = ({ name }) =>
    confirm(`Remove ${name}?`, 'Its packets will be dropped.', 'Remove', async () => {
      await api.delete(path(name));
      toast(`Removed ${name}.`);
      await refresh();
    });
  const actions = (client) =>
    client.source === 'api' && [
      button('Edit', () => editClient(client, refresh), { style: 'quiet', label: `Edit ${client.name}` }),
      button('Remove', () => remove(client), { style: 'quiet', label: `Remove ${client.name}` }),
    ];
  const list = table({
    key: (client) => `${client.name} ${client.address} ${client.source}`,
    columns: [
      { title: 'Name', cell: (client) => el('b', {}, client.name) },
      { title: 'Address', cell: (client) => code(client.address) },
      { title: 'CoA port', cell: (client) => code(client.coaPort) },
      {
        title: 'Set in',
        style: 'rest',
        cell: (client) => (client.source === 'api' ? 'The database' : 'The configuration'),
      },
      { title: 'Actions', style: 'controls', cell: actions },
    ],
  });
  const refresh = visit.watch({
    millis: REFRESH_MILLIS,
    load: () => api.get('/clients'),
    show: ({ items }) => list.show(items, 'No clients: every packet is dropped.'),
  });
  return [
    heading(
      'RADIUS clients',
      'Who may send requests. Changes need no restart, and a secret never shows again.',
      button([icon('add'), 'Add'], () => addClient(refresh), { style: 'primary' }),
    ),
    el('section.card', { 'aria-label': 'The list' }, list.node),
  ];
}

/** `added` is given the secret, which the server will not tell again. */
export function addClient(added) {
  const secret = [...crypto.getRandomValues(new Uint8Array(SECRET_BYTES))].map((byte) =>
    byte.toString(16).padStart(2, '0'),
  );
  ask({
    title: 'Add a RADIUS client',
    verb: 'Add',
    fields: [
      field('Name', input('name', { required: true, placeholder: 'lab-ap' })),
      fields({ secret: secret.join('') }, 'A random one, or type your own. Copy it now: it never shows again.'),
    ],
    async submit(given) {
      // PUT would replace it, which is what Edit is for.
      if ((await api.get('/clients')).items.some((client) => client.name === given.name)) {
        throw new Error(`There is a client ${given.name} already.`);
      }
      await save(given);
      await added(given.secret);
    },
  });
}

function editClient(client, saved) {
  ask({
    title: `Edit ${client.name}`,
    verb: 'Save',
    fields: fields(client, 'Give the present one again, or a new one.'),
    submit: (given) => save({ ...given, name: client.name }).then(saved),
  });
}

function fields({ address, secret, coaPort }, secretHint) {
  return [
    field(
      'Address',
      input('address', { required: true, value: address }),
      'An IP address, or a range such as 192.0.2.0/24.',
    ),
    field('Shared secret', input('secret', { required: true, class: 'hex', value: secret }), secretHint),
    field(
      'Port for Disconnect and CoA',
      input('coaPort', { type: 'number', min: 1, max: 65535, value: coaPort, placeholder: 3799 }),
    ),
  ];
}

async function save({ name, address, secret, coaPort }) {
  const { replaced } = await api.put(path(name), { address, secret, coaPort: optionalNumber(coaPort) });
  toast(replaced ? replacement(name, replaced) : `Saved ${name}.`);
}

function replacement(name, { address, coaPort, secretChanged }) {
  const secret = secretChanged ? 'Its old secret no longer works.' : 'Its secret is the same.';
  return `Replaced ${name}, which was at ${address} with CoA port ${coaPort}. ${secret}`;
}
