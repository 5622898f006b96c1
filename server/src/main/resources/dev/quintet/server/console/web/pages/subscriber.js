// One subscriber.
import { api, withQuery } from '../kit/api.js';
import { button, card, code, facts, heading } from '../kit/blocks.js';
import { el, refill } from '../kit/dom.js';
import { plural } from '../kit/format.js';
import { diagnosis } from './diagnosis.js';
import { keyFile } from './key-file.js';
import { barButton, changeKeys, editSubscriber, removeSubscriber } from './subscriber-forms.js';
import { state } from './subscribers.js';

export function subscriber(visit) {
  if (visit.id === 'import') return keyFile();
  const node = el('div.stack');
  const keys = diagnosis(visit);
  const refresh = visit.watch({
    load: () => api.get(`/subscribers/${visit.id}`),
    show: (found) => refill(node, found, () => details(found, refresh, keys)),
  });
  return node;
}

function details(found, refresh, keys) {
  const subscription = facts({
    State: state(found),
    Label: found.label ?? '–',
    ICCID: code(found.iccid) ?? '–',
    MSISDN: code(found.msisdn) ?? '–',
  });
  const authentication = facts({
    Algorithm: found.algorithm,
    ...found.parameters,
    AMF: code(found.amf),
    'Last SQN': code(found.sqn),
    'Last SQN of the WLAN application': code(found.wlanSqn),
    'IND length': plural(found.indLength, 'bit'),
    'RES length': found.resLength && plural(found.resLength, 'byte'),
  });
  return [
    heading(
      ['Subscriber ', code(found.imsi)],
      'Barring, removal and new keys end its fast re-authentication.',
      el('a.button', { href: withQuery('#/authentications', { imsi: found.imsi }) }, 'Its authentications'),
      barButton(found, refresh),
      button('Remove', () => removeSubscriber(found)),
    ),
    keys.node,
    el(
      'div.pair',
      {},
      card(
        'Subscription',
        subscription,
        button('Edit', () => editSubscriber(found, refresh)),
      ),
      card(
        'Authentication',
        authentication,
        keys.startButton(found.imsi),
        button('Change keys', () => changeKeys(found, refresh)),
      ),
    ),
  ];
}
