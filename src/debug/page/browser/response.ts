/*
 * Sends the request of the form "Try a route", and shows its response.
 */

import { element, messageOf, page, paragraph } from './dom.js';
import { droppedHeaders } from './headers.js';
import { readRequest } from './request.js';

const MAX_SHOWN_CHARACTERS = 100_000;

const box = page.response;
const outdatedNote = paragraph('You have changed the request since this was sent.', 'note');

/** The request under way. Once it is aborted, nothing more of it is shown. */
let current: AbortController | undefined;

function abortCurrent(): void {
  current?.abort();
  current = undefined;
  // Focus would be lost with the button.
  if (document.activeElement === page.stop) page.send.focus();
  page.stop.hidden = true;
}

export function clearResponse(): void {
  abortCurrent();
  box.replaceChildren();
}

/** Keeps the response, since its errors help to correct a body, but says that it is for an earlier request. */
export function markResponseOutdated(): void {
  if (box.hasChildNodes()) box.prepend(outdatedNote);
}

/** Ends the request under way, and keeps what has arrived. */
export function stop(): void {
  abortCurrent();
  box.querySelector('#sending')?.remove();
  box.append(paragraph('Stopped.', 'note'));
}

export async function send(): Promise<void> {
  abortCurrent();
  current = new AbortController();
  const { signal } = current;
  const sending = element('p', { id: 'sending' }, 'Sending…');
  box.replaceChildren(sending);
  page.stop.hidden = false;

  let failure = 'Not sent';
  try {
    const dropped = droppedHeaders(page.headers.value);
    const request = await readRequest(signal);
    failure = 'The response failed, or redirected to another origin';
    const started = performance.now();
    const response = await fetch(request);
    sending.replaceWith(...renderHead(response, Math.round(performance.now() - started)));
    if (dropped.length > 0) box.append(paragraph(`The browser left out your ${dropped.join(', ')}.`, 'note'));
    box.scrollIntoView({ block: 'nearest' });
    failure = 'The response was cut off';
    if (response.body) await showBody(response.body, signal);
  } catch (error) {
    if (signal.aborted) return;
    sending.remove();
    box.append(paragraph(`${failure}: ${messageOf(error)}`, 'problem'));
  }
  if (signal.aborted) return;
  // This also ends a body that is too long to show.
  abortCurrent();
  box.scrollIntoView({ block: 'nearest' });
}

function renderHead(response: Response, milliseconds: number): Node[] {
  const status = element('strong', {}, `${response.status} ${response.statusText}`.trim());
  const headerLines = [...response.headers].map(([name, value]) => `${name}: ${value}`).join('\n');
  return [
    element('p', { className: response.ok ? 'winner' : 'problem' }, status, ` in ${milliseconds} ms`),
    ...(response.redirected ? [paragraph(`after a redirect to ${response.url}`)] : []),
    element('details', {}, element('summary', {}, 'Response headers'), element('pre', { tabIndex: 0 }, headerLines)),
  ];
}

/** Shows a body as it arrives, since a stream of events may never end. */
async function showBody(body: ReadableStream<BufferSource>, signal: AbortSignal): Promise<void> {
  const shown = element('pre', { id: 'response-body', tabIndex: 0 });
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    signal.throwIfAborted();
    const isFirst = !shown.isConnected;
    if (isFirst) box.append(shown);
    if (chunk.value.includes('\0')) return shown.replaceChildren('The body is not text.');
    text += chunk.value;
    shown.textContent = text.slice(0, MAX_SHOWN_CHARACTERS);
    if (isFirst) box.scrollIntoView({ block: 'nearest' });
    if (text.length > MAX_SHOWN_CHARACTERS) {
      return box.append(paragraph(`Only the first ${MAX_SHOWN_CHARACTERS.toLocaleString('en')} characters are shown.`));
    }
  }
  shown.textContent = indentJson(text);
}

/** JSON with indents. Other text stays as it is, and so does JSON that parsing would change, such as a long number. */
function indentJson(text: string): string {
  try {
    const value: unknown = JSON.parse(text);
    return JSON.stringify(value) === text.trim() ? JSON.stringify(value, null, 2) : text;
  } catch {
    return text;
  }
}
