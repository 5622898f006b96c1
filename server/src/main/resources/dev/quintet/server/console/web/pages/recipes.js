// Text that the first-run page offers for pasting.

export const LAB_SECRET = 'testing123';
export const SAMPLE_IMSI = '001010000000001';

/** The lab's samples have the published keys of 3GPP TS 35.208, test set 1. */
const SAMPLE_KEYS = '--k 465b5ce8b199b49faa5f0a2ee238a6bc --opc cd63cb71954a9f4e48a5994e37a02baf';

export function peerCommand({ host, port, secret, method, hasSample }) {
  const server = host.includes(':') ? `'[${host}]:${port}'` : `${host}:${port}`;
  const card = hasSample ? `--imsi ${SAMPLE_IMSI} ${SAMPLE_KEYS}` : '--imsi IMSI --k K --opc OPC';
  return `quintet peer --server ${server} --secret ${secret} --method ${method} \\\n  ${card}`;
}

export function hostapdConfig({ host, port, accountingPort, secret }) {
  const server = (kind, number) => [
    `${kind}_server_addr=${host}`,
    `${kind}_server_port=${number}`,
    `${kind}_server_shared_secret=${secret}`,
  ];
  return [
    'ieee8021x=1',
    '# Give each BSS a name of its own.',
    'nas_identifier=ap1-bss1',
    'wpa=2',
    'wpa_key_mgmt=WPA-EAP',
    'rsn_pairwise=CCMP',
    ...server('auth', port),
    ...(accountingPort ? server('acct', accountingPort) : []),
  ].join('\n');
}
