// Importing a key file: a dry run first, and then the same file with the same options for real.
import { api } from '../kit/api.js';
import { button, card, code, heading } from '../kit/blocks.js';
import { el, fill } from '../kit/dom.js';
import { count, plural } from '../kit/format.js';
import { checkbox, field, form, input, select } from '../kit/forms.js';
import { notice } from '../kit/notices.js';
import { table } from '../kit/table.js';

const MAX_SIZE = 2 ** 30;
const FORMATS = [
  ...['csv', 'pysim', 'vendor', 'milenage_db', 'triplets', 'srsran', 'srsran_project', 'srsue', 'open5gs', 'free5gc'],
  ...['oai_4g', 'oai_5g', 'magma', 'pyhss', 'osmo_hlr', 'amarisoft', 'ueransim', 'fields'],
];

const KEYS_DIFFER = 'Stored keys differ. To overwrite them, tick "Replace" and preview again.';
const AS_TEXT = 'Take the original file, or open it with this column as text.';
const NAME_COLUMNS = 'Under Options, name the "Columns", such as imsi,-,k,opc.';

// What to do on this page about each cause. The API's own remedies name the command's flags.
const REMEDIES = {
  'spreadsheet-number': AS_TEXT,
  'short-imsi': `${AS_TEXT} If it is right, accept short IMSIs under Options.`,
  'rounded-key': `${AS_TEXT} If it is right, put ' in front.`,
  'no-operator-key': 'If the cards share an OP, enter it under Options. If a column holds OP or OPc, name the "Columns".',
  'keys-disagree': 'Remove the wrong one.',
  encrypted: 'Under Options, enter the "Transport key".',
  'unknown-sqn-base': 'Under Options, choose the "SQN base".',
  'unknown-columns': NAME_COLUMNS,
  'no-key-column': `If the keys have other headings: ${NAME_COLUMNS}`,
  'unknown-fields': 'Call the fields imsi, k, and opc or op, or make a table of the file.',
  'repeated-column': 'Remove one of the two.',
  'needs-running': 'Nothing in a file is run: write the values out, or export them from the core.',
};
const COLUMNS = [
  { title: 'Line', style: 'number', cell: (row) => row.line },
  { title: 'IMSI', cell: (row) => code(row.imsi) },
  { title: 'Algorithm', cell: (row) => row.algorithm },
  { title: 'AMF', cell: (row) => code(row.amf) },
  { title: 'SQN', cell: (row) => code(row.sqn) },
  { title: 'ICCID', cell: (row) => code(row.iccid) },
  { title: 'MSISDN', cell: (row) => code(row.msisdn) },
  { title: 'Label', style: 'clipped rest', cell: (row) => row.label },
];

export function keyFile() {
  const outcome = el('div.stack', { role: 'status' });
  const file = input('file', { type: 'file', required: true });
  let edits = 0;

  async function run(given, dryRun) {
    const editsBefore = edits;
    fill(outcome, notice('info', dryRun ? 'Reading the file…' : 'Importing…'));
    const importIt = () => run(given, false);
    const content = await send(given, dryRun).then(
      (report) => (dryRun ? preview(report, importIt) : done(report)),
      refusal,
    );
    // A preview speaks only for the file and the options that it was made from.
    if (dryRun && editsBefore !== edits) return;
    fill(outcome, content);
    if (!dryRun) outcome.querySelector('a')?.focus();
  }

  const hint = "CSV or .xlsx, a card vendor's file, triplets, or the subscribers of a core such as Open5GS or osmo-hlr.";
  const chooser = form([field('Key file', file, hint), options()], el('button.button', {}, 'Preview'), (given) =>
    run(given, true),
  );
  chooser.addEventListener('input', () => {
    edits++;
    fill(outcome);
  });
  file.addEventListener('change', () => file.value && chooser.requestSubmit());
  return [
    heading(
      'Import subscribers',
      'Nothing changes until you confirm the preview. Then all of the file goes in, or nothing.',
    ),
    el('section.card', { 'aria-label': 'The file' }, el('div.body', {}, chooser)),
    outcome,
  ];
}

function options() {
  const ascii = { class: 'hex', pattern: '[ -~]*', title: 'Hex digits' };
  return [
    el(
      'details.options',
      {},
      el('summary', {}, 'Options'),
      el(
        'div.pair',
        {},
        field('Columns', input('columns', { placeholder: 'imsi,-,k,opc' }), 'Of a table, in order. A - leaves one out.'),
        field(
          'SQN base',
          select('sqnBase', [
            ['', 'As the source writes it'],
            ['10', 'Decimal'],
            ['16', 'Hex'],
          ]),
        ),
        field('OP', input('op', ascii), 'For the rows that have neither OP nor OPc.'),
        field(
          'Transport key',
          input('transportKey', ascii),
          'HEX for all key columns, or COLUMN:HEX, with commas between.',
        ),
        field('Format', select('format', [['', 'By content'], ...FORMATS.map((name) => [name, name])])),
        field('Code page', input('encoding', { placeholder: 'windows-1252' }), 'For text that is not Unicode.'),
        checkbox('shortImsis', 'Accept IMSIs of fewer than 15 digits'),
      ),
    ),
    checkbox('replace', "Replace stored keys that differ from the file's"),
  ];
}

async function send({ file, op, transportKey, ...query }, dryRun) {
  if (file.size > MAX_SIZE) throw new Error('The file is larger than 1 GiB.');
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Error('The file has changed or gone since it was chosen. Choose it again.');
    });
  const headers = { ...(op && { 'Quintet-Op': op }), ...(transportKey && { 'Quintet-Transport-Key': transportKey }) };
  return api.upload('/subscribers/import', { ...query, dryRun }, file, headers);
}

const faults = (list = []) =>
  list.length > 0 &&
  el(
    'ul',
    {},
    list.map((fault) => el('li', {}, [fault.problem, REMEDIES[fault.cause]].filter(Boolean).join(' '))),
  );

function refusal(failure) {
  const errors = failure.problem?.errors;
  const headline = errors?.[0]?.cause === 'other-keys' ? KEYS_DIFFER : failure.message;
  return notice('bad', el('b', {}, headline), faults(errors));
}

function mapping({ column, name, field: ours, base }) {
  const source = column ? `column ${column}${name ? ` (${name})` : ''}` : name;
  return [source, ' as ', code(ours), { 10: ' in decimal', 16: ' in hex' }[base]];
}

function readAs({ columns }) {
  const unread = columns.filter((each) => !each.field).map((each) => each.column);
  return el(
    'p.muted',
    {},
    columns.filter((each) => each.field).map((each, at) => [at === 0 ? 'Read ' : ', ', mapping(each)]),
    unread.length > 0 ? `. Not read: ${unread.length === 1 ? 'column' : 'columns'} ${unread.join(', ')}.` : '.',
  );
}

function preview(report, importIt) {
  const { counts } = report;
  const rows = table({ columns: COLUMNS, key: (row) => `${row.line} ${row.imsi}` });
  rows.show(report.preview, 'The file has no subscribers.');
  const total = Object.values(counts).reduce((sum, number) => sum + number);
  const changes = counts.new + counts.changed;
  const tally = ['new', 'changed', 'unchanged', 'conflicting'].map((kind) =>
    el('p.headline', {}, el('strong', {}, count(counts[kind])), el('span.muted', {}, kind)),
  );
  return [
    report.warnings.map((warning) => notice('warn', warning)),
    counts.conflicting > 0 &&
      notice(
        'bad',
        el('b', {}, KEYS_DIFFER),
        faults(report.conflicts),
      ),
    card(
      `Preview: ${report.preview.length} of ${plural(total, 'subscriber')}, read as ${report.format}`,
      [el('div.tally', {}, tally), el('div.body', {}, readAs(report)), rows.node],
      !counts.conflicting &&
        changes > 0 &&
        button(`Import ${plural(changes, 'subscriber')}`, importIt, { style: 'primary' }),
    ),
  ];
}

function done({ counts }) {
  const words = `Imported: ${count(counts.new)} new, ${count(counts.changed)} changed, ${count(counts.unchanged)} unchanged. `;
  return notice('good', words, el('a', { href: '#/subscribers' }, 'See the subscribers'));
}
