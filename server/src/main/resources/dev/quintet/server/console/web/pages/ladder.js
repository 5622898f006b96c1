// A trace's steps as arrows between three rails. A step opens to show its attributes.
import { button, card } from '../kit/blocks.js';
import { el, setText } from '../kit/dom.js';
import { icon } from '../kit/icons.js';

const RAILS = { peer: 'Peer', server: 'Server', hlr: 'HLR' };
const MASKED = '(masked)';
const TONES = { 'Access-Accept': 'good', 'Access-Reject': 'bad' };

export function ladder(steps) {
  const rungs = el(
    'ol',
    {},
    steps.map((step) => el('li', {}, step.from === step.to ? note(step) : arrow(step))),
  );
  const rails = el(
    'div.rails',
    { 'aria-hidden': 'true' },
    Object.entries(RAILS).map(([id, name]) => el(`span.${id}`, {}, name)),
  );
  let open = false;
  const toggle = button('Expand all', () => {
    open = !open;
    rungs.querySelectorAll('details').forEach((step) => (step.open = open));
    setText(toggle, open ? 'Collapse all' : 'Expand all');
  });
  return card('Ladder', el('div.ladder', {}, rails, rungs), toggle);
}

const offset = (step) => el('span.offset', {}, `${(step.micros / 1000).toFixed(1)} ms`);

function note(step) {
  return el('div.rung', {}, offset(step), el('span.note', {}, step.title));
}

function arrow(step) {
  const lane = step.from === 'peer' || step.to === 'peer' ? 'radio' : 'core';
  const direction = step.from === 'peer' || step.to === 'hlr' ? 'rightwards' : 'leftwards';
  const spoken = el('span.unseen', {}, `${RAILS[step.from]} to ${RAILS[step.to]}: `);
  return el(
    'details',
    {},
    el(
      'summary.rung',
      {},
      offset(step),
      el(
        `span.arrow.${lane}.${direction}`,
        { 'data-tone': TONES[step.title.split(',')[0]] },
        icon('chevron'),
        spoken,
        step.title,
      ),
    ),
    el(
      'div.attributes',
      {},
      step.fields.length > 0 && fields(step.fields),
      step.radius.length > 0 && el('details', {}, el('summary', {}, 'RADIUS attributes'), fields(step.radius)),
    ),
  );
}

function fields(list) {
  const line = ({ name, value, fields: inner }) =>
    el(
      'li',
      {},
      el('span.name', {}, name),
      el(value.endsWith(MASKED) ? 'span.muted' : 'span', {}, value),
      inner.length > 0 && fields(inner),
    );
  return el('ul.fields', {}, list.map(line));
}
