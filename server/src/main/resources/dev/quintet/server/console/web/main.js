// Decides between the sign-in form and the page that the address names.
import { api, session } from './kit/api.js';
import { Visit } from './kit/visit.js';
import { authentication } from './pages/authentication.js';
import { authentications } from './pages/authentications.js';
import { clients } from './pages/clients.js';
import { connect } from './pages/connect.js';
import { scenarios } from './pages/scenarios.js';
import { sessions } from './pages/sessions.js';
import { signIn } from './pages/sign-in.js';
import { status } from './pages/status.js';
import { subscriber } from './pages/subscriber.js';
import { subscribers } from './pages/subscribers.js';
import { Shell, applyTheme } from './shell.js';

const SECTIONS = [
  { path: 'authentications', title: 'Authentications', page: authentications, itemPage: authentication },
  { path: 'sessions', title: 'Sessions', page: sessions },
  { path: 'subscribers', title: 'Subscribers', page: subscribers, itemPage: subscriber },
  { path: 'scenarios', title: 'Scenarios', page: scenarios },
  { path: 'clients', title: 'RADIUS clients', page: clients },
  { path: 'status', title: 'Status', page: status },
  { path: 'connect', title: 'Get started', page: connect },
];

let shell;
let visit;

async function route() {
  const problem = await spendLink();
  if (session.exists() && !location.hash.startsWith('#/')) {
    history.replaceState(null, '', await firstPage());
  }
  visit?.end();
  if (!session.exists()) {
    shell?.close();
    shell = undefined;
    signIn(problem, route);
    return;
  }
  const address = new URL(location.origin + location.hash.slice(1));
  const [, path, id] = address.pathname.split('/');
  const section = SECTIONS.find((known) => known.path === path) ?? SECTIONS[0];
  const page = (id && section.itemPage) || section.page;
  shell ??= new Shell(SECTIONS);
  visit = new Visit(address, id);
  shell.show(section, [visit.problems, page(visit)]);
}

/** Returns why a sign-in link in the address did not work, if it did not. */
async function spendLink() {
  const link = location.hash.match(/^#sign-in=(.*)/)?.[1];
  if (link === undefined) return undefined;
  history.replaceState(null, '', '/');
  return session.open({ link }).catch((failure) => failure.message);
}

async function firstPage() {
  const newest = await api.get('/authentications', { limit: 1 }).catch(() => undefined);
  return newest?.items.length === 0 ? '#/connect' : '#/authentications';
}

applyTheme();
session.onEnd = route;
addEventListener('hashchange', route);
route();
