// The charts above the list of authentications.
import { api } from '../kit/api.js';
import { muted } from '../kit/blocks.js';
import { el, refill, setText } from '../kit/dom.js';
import { count, figure, millis } from '../kit/format.js';
import { select } from '../kit/forms.js';
import { plot } from '../kit/plot.js';

const REFRESH_MILLIS = 2500;
const MAX_CAUSES = 5;
const DEFAULT_MINUTES = '5';
const SPANS = [
  ['5', 'Last 5 minutes'],
  ['15', 'Last 15 minutes'],
  ['60', 'Last hour'],
  ['360', 'Last 6 hours'],
  ['1440', 'Last 24 hours'],
];

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const failures = (step) => sum(Object.values(step.causes));

export function activity(visit, { paused, filterByCause }) {
  const rate = plot({
    label: 'Authentications a second. The arrow keys read the values.',
    series: [
      { style: 'accepted', value: (step) => (step.accepts + failures(step)) / step.seconds },
      { style: 'failed', value: (step) => failures(step) / step.seconds },
    ],
    describe: (step) => `${count(step.accepts)} accepted, ${count(failures(step))} failed in ${step.seconds} s`,
  });
  const latency = plot({
    label: 'Latency of the accepts in milliseconds. The arrow keys read the values.',
    series: [
      { style: 'slowest', value: (step) => step.maxMillis },
      { style: 'mean', value: (step) => step.meanMillis },
    ],
    describe: (step) =>
      step.accepts ? `mean ${millis(step.meanMillis)}, max ${millis(step.maxMillis)}` : 'no accepts',
  });
  const causes = el('div.causes');
  const [total, mean, failed] = [el('strong'), el('strong'), el('strong')];
  const share = muted('');
  const span = select('minutes', SPANS, visit.query.minutes ?? DEFAULT_MINUTES, {
    'aria-label': 'Time span of the charts',
  });

  function show({ items }) {
    const steps = items.toReversed();
    const accepts = sum(steps.map((step) => step.accepts));
    const others = sum(steps.map(failures));
    rate.show(steps);
    latency.show(steps);
    setText(total, count(accepts + others));
    setText(mean, accepts ? millis(sum(steps.map((step) => step.meanMillis * step.accepts)) / accepts) : '–');
    setText(failed, count(others));
    setText(share, others ? `failed, ${figure((100 * others) / (accepts + others))}%` : 'failed');
    refill(causes, byCause(steps), (ranked) => ranking(ranked, filterByCause));
  }

  const refresh = visit.watch({
    load: () => api.get('/activity', { minutes: span.value }),
    show,
    millis: REFRESH_MILLIS,
    paused,
  });
  span.addEventListener('change', () => {
    visit.remember({ minutes: span.value });
    refresh();
  });
  const node = el(
    'div.charts',
    {},
    chart('Rate per second', { accepted: 'accepted', failed: 'failed' }, [total, muted('in all')], rate.node),
    chart('Latency in ms', { mean: 'mean', slowest: 'max' }, [mean, muted('mean of accepts')], latency.node),
    chart('Causes', {}, [failed, share], causes),
  );
  return { node, span };
}

function chart(title, legend, headline, body) {
  const keys = Object.entries(legend).map(([style, text]) => el(`span.key.${style}`, {}, text));
  return el(
    'section.card.chart',
    {},
    el('div.caption', {}, el('h2', {}, title), keys),
    el('p.headline', {}, headline),
    body,
  );
}

function byCause(steps) {
  const totals = new Map();
  for (const [cause, number] of steps.flatMap((step) => Object.entries(step.causes))) {
    totals.set(cause, (totals.get(cause) ?? 0) + number);
  }
  return [...totals].sort(([causeA, a], [causeB, b]) => b - a || causeA.localeCompare(causeB));
}

function ranking(ranked, filterByCause) {
  if (ranked.length === 0) return el('p.empty', {}, 'No failures in this time.');
  const listed = ranked.length > MAX_CAUSES ? ranked.slice(0, MAX_CAUSES - 1) : ranked;
  const rest = ranked.slice(listed.length);
  const line = (name, number) => {
    const bar = el('span.bar');
    bar.style.width = `${Math.min(100, (100 * number) / ranked[0][1])}%`;
    return [el('span', {}, name), el('span.track', {}, bar), el('span.number', {}, count(number))];
  };
  return [
    listed.map(([cause, number]) => el('button', { onclick: () => filterByCause(cause) }, line(cause, number))),
    rest.length > 0 &&
      el(
        'div.muted',
        { title: rest.map(([cause]) => cause).join(', ') },
        line(`${rest.length} others`, sum(rest.map(([, number]) => number))),
      ),
  ];
}
