// Downloading all subscribers.
import { api, withQuery } from '../kit/api.js';
import { el } from '../kit/dom.js';
import { ask, field, select } from '../kit/forms.js';

const CHOICES = {
  list: { title: 'CSV without keys', name: 'subscribers.csv' },
  csv: { title: 'CSV with keys', name: 'subscribers.csv' },
  milenage_db: { title: "hostapd's milenage_db", name: 'milenage_db' },
  srsran: { title: "srsRAN's user_db.csv", name: 'user_db.csv' },
  open5gs: { title: "Open5GS's JSON", name: 'subscribers.json' },
  osmo_hlr: { title: "osmo-hlr's VTY commands", name: 'subscribers.vty' },
};

export function exportSubscribers() {
  const formats = Object.entries(CHOICES).map(([value, { title }]) => [value, title]);
  ask({
    title: 'Export subscribers',
    verb: 'Download',
    fields: [
      field('Format', select('format', formats), 'All but the first hold the keys in clear.'),
      el('p.muted', {}, "Another program's format leaves out barred subscribers, and those that it cannot express."),
    ],
    submit: ({ format }) =>
      api.download(
        withQuery('/subscribers/export', format === 'list' ? {} : { format, withKeys: 'true' }),
        CHOICES[format].name,
      ),
  });
}
