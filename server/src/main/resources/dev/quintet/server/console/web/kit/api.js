// Calls the server. The session is an HttpOnly cookie, and counts only with the CSRF token that this origin alone can read.

const CSRF = 'quintet.csrf';
const PATIENCE_MILLIS = 20_000;

class ApiError extends Error {
  constructor(status, message, problem = {}) {
    super(message);
    Object.assign(this, { status, problem });
  }
}

export const session = {
  onEnd() {},
  exists: () => localStorage.getItem(CSRF) !== null,

  async open(credential) {
    const response = await send('POST', '/console/session', credential);
    localStorage.setItem(CSRF, (await response.json()).csrfToken);
  },

  async close() {
    await signedIn('DELETE', '/console/session');
    endSession();
  },
};

export const api = {
  get: (path, query) => json('GET', withQuery(path, query)),
  put: (path, body) => json('PUT', path, body),
  post: (path, body) => json('POST', path, body),
  patch: (path, body) => json('PATCH', path, body),
  delete: (path) => json('DELETE', path),
  upload: (path, query, file, headers) => json('POST', withQuery(path, query), file, headers),
  causes: async () => (await send('GET', '/console/causes')).json(),

  async download(path, name) {
    const url = URL.createObjectURL(await (await signedIn('GET', `/api/v1${path}`)).blob());
    Object.assign(document.createElement('a'), { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), PATIENCE_MILLIS);
  },
};

/** Leaves out the parameters that are empty. */
export function withQuery(path, query = {}) {
  const text = new URLSearchParams(Object.entries(query).filter(([, value]) => value)).toString();
  return text ? `${path}?${text}` : path;
}

async function json(method, path, body, headers) {
  const text = await (await signedIn(method, `/api/v1${path}`, body, headers)).text();
  return text ? JSON.parse(text) : undefined;
}

async function signedIn(method, path, body, headers) {
  const token = localStorage.getItem(CSRF);
  try {
    return await send(method, path, body, { ...headers, 'X-CSRF-Token': token });
  } catch (failure) {
    // A session that began while this call was under way stays.
    const current = localStorage.getItem(CSRF);
    if ([401, 403].includes(failure.status) && [token, null].includes(current)) endSession();
    throw failure;
  }
}

function endSession() {
  localStorage.removeItem(CSRF);
  session.onEnd();
}

async function send(method, path, body, headers = {}) {
  const upload = body instanceof Blob;
  const response = await fetch(path, {
    method,
    headers: { ...headers, 'Content-Type': upload ? 'application/octet-stream' : 'application/json' },
    body: upload ? body : JSON.stringify(body),
    signal: method === 'GET' ? AbortSignal.timeout(PATIENCE_MILLIS) : undefined,
  }).catch(() => {
    throw new ApiError(0, 'The server does not answer.');
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? `The server answered ${response.status}.`, problem);
}
