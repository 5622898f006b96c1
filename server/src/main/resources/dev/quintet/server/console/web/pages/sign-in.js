import { session } from '../kit/api.js';
import { code } from '../kit/blocks.js';
import { el, fill } from '../kit/dom.js';
import { field, form, input } from '../kit/forms.js';
import { logo } from '../kit/icons.js';
import { notice } from '../kit/notices.js';

export function signIn(problem, signedIn) {
  // Calls that were under way when a session ended must not wipe what has been typed since.
  if (!problem && document.querySelector('.sign-in')) return;
  const token = input('token', { type: 'password', required: true, autocomplete: 'current-password' });
  const hint = ['It is the file ', code('api-token'), ' in the data folder, or ', code('QUINTET_API_TOKEN'), '.'];
  const submit = async (given) => {
    await session.open({ token: given.token ?? '' });
    await signedIn();
  };
  document.title = 'Sign in · Quintet';
  fill(
    document.body,
    el(
      'main.sign-in',
      {},
      logo(),
      el(
        'section.card',
        {},
        el('h1', {}, 'Sign in'),
        el('p.muted', {}, 'Open the link that Quintet printed when it started, or give the API token.'),
        problem && notice('warn', problem),
        form(field('API token', token, hint), el('button.button.primary', {}, 'Sign in'), submit),
      ),
    ),
  );
  token.focus();
}
