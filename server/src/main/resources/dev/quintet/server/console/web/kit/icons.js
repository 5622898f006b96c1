import { el, svg } from './dom.js';

const RING = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z';

/** Strokes on a grid of 24. */
const PATHS = {
  authentications: 'M3 12h4l3-8 4 16 3-8h4',
  sessions: 'M3 9.5a13 13 0 0 1 18 0M6.5 13a8 8 0 0 1 11 0M9.7 16.3a3.5 3.5 0 0 1 4.6 0M12 19.5v.1',
  subscribers: 'M7 3h7l5 5v11a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2zM9 11h6v6H9z',
  scenarios: 'M13 3 5 13.5h6L10.5 21 19 10h-6z',
  clients: 'M4 14h16v6H4zM8 17v.1M11 17v.1M16 14V9M13 6.5a4.5 4.5 0 0 1 6 0',
  status: 'M4 4h16v6H4zM4 14h16v6H4zM8 7v.1M8 17v.1',
  connect: 'M5 21V4M5 5h13l-3 4 3 4H5',
  theme: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z',
  'sign-out': 'M10 4H5v16h5M15 8l4 4-4 4M19 12H9',
  good: `${RING}M8.5 12.5 11 15l4.5-5.5`,
  bad: `${RING}M9.5 9.5l5 5M14.5 9.5l-5 5`,
  warn: 'M12 4 2.5 20h19zM12 10v4.5M12 17.3v.1',
  info: `${RING}M12 11v5M12 8v.1`,
  download: 'M12 4v11M7.5 11 12 15.5l4.5-4.5M5 20h14',
  upload: 'M12 16V5M7.5 9 12 4.5 16.5 9M5 20h14',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  add: 'M12 5v14M5 12h14',
  pause: 'M9 5v14M15 5v14',
  play: 'M7 5v14l12-7z',
  chevron: 'M9 6l6 6-6 6',
};

export function icon(name) {
  return svg('svg.icon', { viewBox: '0 0 24 24', 'aria-hidden': 'true' }, svg('path', { d: PATHS[name] }));
}

export function logo() {
  return el('div.logo', {}, el('img', { src: '/console/logo.svg', alt: '' }), 'Quintet');
}
