/* The part of the page's script that sends a request and shows its response. It uses the helpers of `page-script.ts`. */
export const SEND_SCRIPT = `
const MAX_SHOWN = 100000;

function withQuery(href) {
  const query = new URLSearchParams(byId('query').value.trim()).toString();
  return query ? href + '?' + query : href;
}

function draftRequest(row) {
  claim(byId('response'));
  byId('response').replaceChildren();
  byId('request').hidden = !row;
  if (!row) return;
  const { methods, query = '', headers = [], body = '', files = [], accept } = JSON.parse(row.dataset.draft);
  byId('verb').replaceChildren(...methods.map((method) => element('option', {}, method)));
  byId('query').value = query;
  byId('body').value = body;
  // Headers that were filled in stay, so that a token serves for one route after another.
  const kept = byId('headers').value.split('\\n').filter((line) => /:\\s*\\S/.test(line));
  const isKept = (name) => kept.some((line) => line.toLowerCase().startsWith(name.toLowerCase() + ':'));
  byId('headers').value = [...kept, ...headers.filter((name) => !isKept(name)).map((name) => name + ': ')].join('\\n');
  const picker = (name) => element('label', { className: 'wide' }, name, element('input', { type: 'file', name, multiple: true }));
  const wholeBody = () => element('label', { className: 'wide' }, 'File', element('input', { type: 'file', accept }));
  byId('files').replaceChildren(...(accept ? [wholeBody()] : files.map(picker)));
  showBody();
}

function showBody() {
  byId('files').hidden = ['GET', 'HEAD'].includes(byId('verb').value);
  byId('body').parentElement.hidden = byId('files').hidden || wholeBodyPicker() !== null;
}

function wholeBodyPicker() {
  return byId('files').querySelector('input[accept]');
}

function readHeaders() {
  const headers = new Headers();
  for (const line of byId('headers').value.split('\\n').filter((each) => each.trim())) {
    const [, name, value] = /^\\s*([\\w!#-'*+.^|~-]+):([ -~\\xa0-\\xff]*)$/.exec(line) ?? [];
    if (!name) throw new Error('write a header as "name: value" in ASCII, not "' + line + '"');
    headers.append(name, value);
  }
  return headers;
}

// With files the body is multipart, and the JSON gives its other fields.
async function readBody(headers, signal) {
  if (byId('files').hidden) return undefined;
  if (wholeBodyPicker()) return wholeBodyPicker().files[0];
  const text = byId('body').value;
  const pickers = [...byId('files').querySelectorAll('input')];
  if (pickers.length === 0) {
    if (text && !headers.has('content-type')) headers.set('content-type', 'application/json');
    return text || undefined;
  }
  const form = new FormData();
  const { fields } = await fetchReport({ fields: JSON.stringify(JSON.parse(text || '{}')) }, signal);
  // An object that has nothing but files is encoded as empty, which it is not.
  const holdsFiles = (key) => pickers.some(({ name }) => key.endsWith('[]') && name.startsWith(key.slice(0, -1)));
  for (const [key, value] of fields.filter(([key]) => !holdsFiles(key))) form.append(key, value);
  for (const { name, files } of pickers) for (const file of files) form.append(name, file);
  return form;
}

async function send() {
  const box = byId('response');
  const signal = claim(box);
  box.replaceChildren(element('p', {}, 'Sending…'));
  let failure = 'Not sent: ';
  try {
    const method = byId('verb').value;
    const headers = readHeaders();
    const body = await readBody(headers, signal);
    // The link on the page may be a keystroke behind.
    const { link } = await fetchReport(linkQuestion(), signal);
    if (!link.href) throw new Error(link.error);
    const url = new URL(withQuery(link.href), location.href);
    if (url.origin !== location.origin) throw new Error('this page sends only to its own origin; open it at ' + url.origin);
    // Under an app's "no-referrer" policy the request would say "Origin: null", and fail a CSRF check.
    const init = { method, headers, body, signal, mode: 'same-origin', cache: 'no-store', referrerPolicy: 'same-origin' };
    const request = new Request(url, init);
    failure = 'The response failed, or redirected to another origin: ';
    const started = performance.now();
    await showResponse(box, await fetch(request), Math.round(performance.now() - started));
  } catch (error) {
    if (!signal.aborted) box.replaceChildren(problem(failure + error.message));
  }
}

async function showResponse(box, response, milliseconds) {
  const status = element('strong', {}, (response.status + ' ' + response.statusText).trim());
  const headerLines = [...response.headers].map(([name, value]) => name + ': ' + value).join('\\n');
  box.replaceChildren(
    element('p', { className: response.ok ? 'winner' : 'problem' }, status, ' in ' + milliseconds + ' ms'),
    ...(response.redirected ? [element('p', {}, 'after a redirect to ' + response.url)] : []),
    element('details', {}, element('summary', {}, 'Response headers'), element('pre', { tabIndex: 0 }, headerLines)),
  );
  box.scrollIntoView({ block: 'nearest' });
  if (!response.body) return;

  // It is shown as it comes, since a stream of events never ends.
  const shown = element('pre', { id: 'response-body', tabIndex: 0 });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    text += chunk.value;
    const isBinary = text.includes('\\0');
    shown.textContent = isBinary ? 'The body is not text.' : text.slice(0, MAX_SHOWN);
    if (!shown.isConnected) box.append(shown);
    if (!isBinary && text.length <= MAX_SHOWN) continue;
    if (!isBinary) box.append(element('p', {}, 'Only the first ' + MAX_SHOWN.toLocaleString('en') + ' characters are shown.'));
    return reader.cancel();
  }
  shown.textContent = indented(text);
  box.scrollIntoView({ block: 'nearest' });
}

// Only where parsing loses nothing, as it would the digits of a long number.
function indented(text) {
  try {
    const value = JSON.parse(text);
    return JSON.stringify(value) === text.trim() ? JSON.stringify(value, null, 2) : text;
  } catch {
    return text;
  }
}
`;
