import { el, fill, setText, svg } from './dom.js';
import { clock, figure } from './format.js';

const HEIGHT = 100;
const ROUND_TOPS = [1, 2, 4, 6, 8, 10];

/**
 * A chart over steps of time, oldest first, that reads a step out under the pointer or by the arrow keys.
 * `series` are `{ style, value(step) }`, drawn as bars in front of each other, so the tallest comes first.
 */
export function plot({ label, series, describe }) {
  const bars = svg('g');
  const cursor = svg('rect.cursor', { width: 1, height: HEIGHT, visibility: 'hidden' });
  const canvas = svg('svg', { preserveAspectRatio: 'none', 'aria-hidden': 'true' }, cursor, bars);
  const scale = el('div.scale');
  const times = el('div.times');
  const readout = el('div.readout', { 'aria-live': 'polite' });
  const node = el('div.plot', { tabindex: 0, role: 'group', 'aria-label': label }, scale, canvas, times, readout);
  let steps = [];
  let selected = -1;

  function point(index) {
    selected = steps.length === 0 ? -1 : Math.min(index, steps.length - 1);
    cursor.setAttribute('visibility', selected < 0 ? 'hidden' : 'visible');
    cursor.setAttribute('x', selected);
    setText(readout, selected < 0 ? '' : `${clock(steps[selected].time)} · ${describe(steps[selected])}`);
  }

  canvas.addEventListener('pointermove', (event) => {
    const { left, width } = canvas.getBoundingClientRect();
    point(Math.floor(((event.clientX - left) / width) * steps.length));
  });
  canvas.addEventListener('pointerleave', () => point(-1));
  node.addEventListener('focus', () => selected < 0 && point(Infinity));
  node.addEventListener('blur', () => point(-1));
  node.addEventListener('keydown', (event) => {
    const index = { ArrowLeft: selected - 1, ArrowRight: selected + 1, Home: 0, End: Infinity }[event.key];
    if (index === undefined) return;
    event.preventDefault();
    point(Math.max(0, index));
  });

  function show(given) {
    steps = given;
    const top = roundUp(Math.max(...steps.map(series[0].value)));
    canvas.setAttribute('viewBox', `0 0 ${steps.length} ${HEIGHT}`);
    fill(
      bars,
      series.map(({ style, value }) => svg(`path.${style}`, { d: outline(steps.map(value), top) })),
    );
    fill(
      scale,
      [top, top / 2, 0].map((value) => el('span', {}, figure(value))),
    );
    fill(
      times,
      [steps[0], steps[steps.length >> 1], steps.at(-1)].map((step) => el('span', {}, stamp(step))),
    );
    point(selected);
  }

  return { node, show };
}

const stamp = (step) => clock(step.time).slice(0, 'hh:mm'.length);

/** Whatever is above zero stays visible. */
function outline(values, top) {
  const bar = (value, index) => `M${index + 0.1} ${HEIGHT}v${-Math.max(1.5, (value / top) * HEIGHT)}h0.8V${HEIGHT}z`;
  return values.map((value, index) => (value > 0 ? bar(value, index) : '')).join('');
}

function roundUp(value) {
  if (value <= 0) return 1;
  const magnitude = 10 ** Math.floor(Math.log10(value));
  return magnitude * ROUND_TOPS.find((top) => top * magnitude >= value);
}
