// Values in words.

const METHODS = { sim: 'EAP-SIM', aka: 'EAP-AKA', 'aka-prime': "EAP-AKA'" };
const TIME = { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' };
const clockFormat = new Intl.DateTimeFormat('en-GB', TIME);
const dayFormat = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', ...TIME });

export const methodChoices = Object.entries(METHODS);
export const method = (id) => METHODS[id] ?? id;
export const count = (number) => number.toLocaleString('en');
export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
export const clock = (time) => clockFormat.format(new Date(time));
export const dateAndTime = (time) => dayFormat.format(new Date(time));

/** With the date unless it is today's. */
export function when(time) {
  return new Date(time).toDateString() === new Date().toDateString() ? clock(time) : dateAndTime(time);
}

export function figure(number) {
  return number.toLocaleString('en', number < 100 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 });
}

export function millis(value) {
  return value < 1000 ? `${value.toFixed(1)} ms` : `${(value / 1000).toFixed(1)} s`;
}

/** Splits `127.0.0.1:1812` or `[::1]:1812`. */
export function hostAndPort(address) {
  const colon = address.lastIndexOf(':');
  return { host: address.slice(0, colon).replace(/[[\]]/g, ''), port: address.slice(colon + 1) };
}

export function duration(seconds) {
  const twoDigits = (number) => String(Math.floor(number)).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
}

export function bytes(size) {
  const power = Math.min(Math.floor(Math.log10(Math.max(1, size)) / 3), 4);
  return `${figure(size / 1000 ** power)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}
