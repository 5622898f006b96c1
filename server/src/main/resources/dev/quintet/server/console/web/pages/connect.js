// The first-run page: from nothing to a phone that authenticates.
import { api } from '../kit/api.js';
import { button, card, code, facts, heading, snippet } from '../kit/blocks.js';
import { el, refill } from '../kit/dom.js';
import { hostAndPort, method, when } from '../kit/format.js';
import { field, input } from '../kit/forms.js';
import { notice } from '../kit/notices.js';
import { RESULTS, recentDrops } from './authentications.js';
import { addClient } from './clients.js';
import { LAB_SECRET, SAMPLE_IMSI, hostapdConfig, peerCommand } from './recipes.js';

const REFRESH_MILLIS = 1500;

const isWildcard = (host) => host === '0.0.0.0' || host === '::';
const isLoopback = (host) => host.startsWith('127.') || host === '::1' || host === 'localhost';

export function connect(visit) {
  const steps = el('div.stack.steps');
  const sample = () =>
    api.get(`/subscribers/${SAMPLE_IMSI}`).then(
      () => true,
      () => false,
    );
  visit.watch({
    load: () => Promise.all([api.get('/status'), sample()]),
    show: ([status, hasSample]) => steps.append(trial(visit, status, hasSample), accessPoint(status), sims()),
  });
  return [
    heading('Get started', 'From nothing to a phone that authenticates, in three steps.'),
    recentDrops(visit),
    steps,
  ];
}

/** Where others reach the server, as far as that can be told from here. */
function reachable(addresses) {
  const all = addresses.map(hostAndPort);
  const { host, port } = all.find((address) => !isLoopback(address.host)) ?? all[0];
  const browsed = location.hostname.replace(/[[\]]/g, '').replace(/^localhost$/, '127.0.0.1');
  return { host: isWildcard(host) ? browsed : host, port, local: isLoopback(host) };
}

function trial(visit, status, hasSample) {
  const outcome = el('div', { role: 'status' });
  visit.watch({
    millis: REFRESH_MILLIS,
    load: () => api.get('/authentications', { limit: 1 }),
    show: ({ items }) =>
      refill(outcome, items, ([entry]) =>
        entry ? newest(entry) : notice('info', 'Waiting for the first authentication…'),
      ),
  });
  const { host, port } = hostAndPort(status.radius[0]);
  const command = peerCommand({
    host: isWildcard(host) ? '127.0.0.1' : host,
    port,
    secret: status.labSecret ? LAB_SECRET : 'SECRET',
    method: status.methods[0],
    hasSample,
  });
  return card(
    'Try it without hardware',
    el('div.body', {}, snippet("In a terminal on the server's machine", command), outcome),
  );
}

function newest(entry) {
  const { tone, title } = RESULTS[entry.result];
  const words = [title, entry.imsi, entry.method && `with ${method(entry.method)}`, `at ${when(entry.time)}.`];
  return notice(
    tone,
    words.filter(Boolean).join(' '),
    ' ',
    el('a', { href: `#/authentications/${entry.id}` }, 'See its ladder'),
  );
}

function accessPoint(status) {
  const { host, port, local } = reachable(status.radius);
  const address = input('server', { value: host });
  const secret = input('secret', { value: status.labSecret && isLoopback(host) ? LAB_SECRET : '' });
  const settings = el('div.pair');
  const show = () => {
    const given = {
      host: address.value.trim(),
      port,
      accountingPort: status.accounting.map(hostAndPort)[0]?.port,
      secret: secret.value || 'SECRET',
    };
    refill(settings, given, () => [webForm(given), snippet('hostapd.conf', hostapdConfig(given))]);
  };
  show();
  const useSecret = (given) => {
    secret.value = given;
    show();
  };
  const fields = [
    field("This server's IP address", address, 'As the access point reaches it.'),
    field(
      'Shared secret',
      secret,
      `${LAB_SECRET} serves loopback only. Adding the access point as a client fills in its own.`,
    ),
  ];
  return card(
    'Point an access point at it',
    el(
      'div.body',
      {},
      local &&
        notice(
          'warn',
          'RADIUS listens on loopback only. For an access point on another machine, start Quintet with ',
          code('--quintet.radius.addresses=0.0.0.0'),
          '.',
        ),
      el('div.pair', { oninput: show }, fields),
      settings,
    ),
    button('Add it as a RADIUS client', () => addClient(useSecret), { style: 'primary' }),
  );
}

function webForm({ host, port, accountingPort, secret }) {
  const settings = facts({
    Security: 'WPA2-Enterprise (802.1X)',
    'RADIUS server': code(host),
    'Authentication port': code(port),
    'Accounting port': code(accountingPort),
    'Shared secret': code(secret),
    'Message-Authenticator': 'On',
  });
  return el('figure.snippet', {}, el('figcaption', {}, "In the access point's own settings"), settings);
}

function sims() {
  return card(
    'Add your SIMs and join',
    el(
      'div.body',
      {},
      el(
        'p',
        {},
        'The HLR needs the K and OPc of each card: ',
        el('a', { href: '#/subscribers' }, "add them, or import the vendor's key file"),
        ". On the phone, choose the network and the EAP method SIM, AKA or AKA'. Each attempt shows under ",
        el('a', { href: '#/authentications' }, 'Authentications'),
        ', with what to check if it failed.',
      ),
    ),
  );
}
