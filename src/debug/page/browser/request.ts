import { fetchReport } from './ask.js';
import { inputsIn, page } from './dom.js';
import { parseHeaders } from './headers.js';
import { hasBody, linkQuestion, wholeBodyInput, withQuery } from './route-form.js';

/** The request that the form "Try a route" describes. It throws with the reason if there is none to send. */
export async function readRequest(signal: AbortSignal): Promise<Request> {
  const method = page.sendMethod.value;
  const headers = parseHeaders(page.headers.value);
  const body = hasBody() ? await readBody(signal) : null;
  if (typeof body === 'string' && !headers.has('content-type')) headers.set('content-type', 'application/json');
  const url = await readUrl(signal);
  // Under an app's "no-referrer" policy the request would say "Origin: null", and fail a CSRF check.
  const referrerPolicy = 'same-origin';
  return new Request(url, { method, headers, body, signal, referrerPolicy, mode: 'same-origin', cache: 'no-store' });
}

/** The link is asked for anew, since the one on the page may be a keystroke behind. */
async function readUrl(signal: AbortSignal): Promise<URL> {
  const { link } = await fetchReport(linkQuestion(), signal);
  if (!link || 'error' in link) throw new Error(link?.error ?? 'the app gave no link');
  const url = new URL(withQuery(link.href), location.href);
  if (url.origin !== location.origin) {
    throw new Error(`this page sends only to its own origin; open it at ${url.origin}`);
  }
  return url;
}

async function readBody(signal: AbortSignal): Promise<BodyInit | null> {
  const wholeBody = wholeBodyInput();
  if (wholeBody) return wholeBody.files?.[0] ?? null;
  const fileInputs = inputsIn(page.files);
  return fileInputs.length > 0 ? readMultipart(fileInputs, signal) : page.body.value || null;
}

/** A form with the chosen files. The JSON in the body's box gives its other fields. */
async function readMultipart(fileInputs: HTMLInputElement[], signal: AbortSignal): Promise<FormData> {
  const json = JSON.stringify(JSON.parse(page.body.value || '{}'));
  const { fields = [] } = await fetchReport({ fields: json }, signal);
  const files = fileInputs.map(({ dataset, files }) => ({ key: dataset.key ?? '', chosen: files ?? [] }));
  // The app writes `about[]=` for an `about` that it sees as empty, though it has `about[photo]`.
  const holdsFiles = (key: string) => key.endsWith('[]') && files.some((each) => each.key.startsWith(key.slice(0, -1)));

  const form = new FormData();
  for (const [key, value] of fields) if (!holdsFiles(key)) form.append(key, value);
  for (const { key, chosen } of files) for (const file of chosen) form.append(key, file);
  return form;
}
