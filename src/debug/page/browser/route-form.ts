/*
 * The form "Try a route": its fields for the chosen route, and the link that they make.
 */

import type { Draft } from '../draft.js';
import { type Question, showAnswer } from './ask.js';
import { element, inputsIn, page, paragraph, rows } from './dom.js';
import { droppedHeaders } from './headers.js';

/** The params in this page's own host, such as its tenant. */
const HOST_PARAMS: Record<string, string> = JSON.parse(document.body.dataset.params ?? '{}');

/** Sets up the fields for a route. With an unknown name, no route is chosen. */
export function chooseRoute(name: string, params = HOST_PARAMS, query?: string): void {
  const json = rows.get(name)?.dataset.draft;
  const draft: Draft | undefined = json && JSON.parse(json);
  page.route.value = draft ? name : '';
  page.request.hidden = !draft;
  page.params.replaceChildren(...(draft?.params ?? []).map((param) => paramField(param, params, draft?.defaults)));
  if (draft) {
    page.sendMethod.replaceChildren(...draft.methods.map((method) => new Option(method)));
    page.query.value = query ?? draft.query ?? '';
    page.headers.value = headerLinesFor(draft.headers ?? []).join('\n');
    page.body.value = draft.body ?? '';
    page.files.replaceChildren(...fileFields(draft));
    showBodyFields();
    showHeadersNote();
  }
  showLink();
}

function paramField(name: string, values: Record<string, string>, defaults: Record<string, string> = {}): HTMLElement {
  const [value, placeholder] = [values, defaults].map((each) => (Object.hasOwn(each, name) ? each[name] : ''));
  const input = element('input', { value, placeholder, autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
  // A `name` would hide the form's own members, such as `id`.
  input.dataset.param = name;
  return element('label', { className: 'wide' }, name, input);
}

/** The headers that were filled in stay, so that a token serves for one route after another. */
function headerLinesFor(required: string[]): string[] {
  const kept = page.headers.value.split('\n').filter((line) => /:\s*\S/.test(line));
  const isKept = (name: string) => kept.some((line) => line.toLowerCase().startsWith(`${name.toLowerCase()}:`));
  return [...kept, ...required.filter((name) => !isKept(name)).map((name) => `${name}: `)];
}

function fileFields({ accept, files = [] }: Draft): HTMLElement[] {
  if (accept) return [element('label', { className: 'wide' }, 'File', element('input', { type: 'file', accept }))];
  return files.map((key) => {
    const input = element('input', { type: 'file', multiple: true });
    input.dataset.key = key;
    return element('label', { className: 'wide' }, key, input);
  });
}

/** The file input, if the route's whole body is one file. */
export function wholeBodyInput(): HTMLInputElement | undefined {
  return inputsIn(page.files).find((input) => input.accept);
}

export function hasBody(): boolean {
  return !['GET', 'HEAD'].includes(page.sendMethod.value);
}

export function showBodyFields(): void {
  page.files.hidden = !hasBody();
  page.bodyField.hidden = !hasBody() || wholeBodyInput() !== undefined;
}

export function showHeadersNote(): void {
  const dropped = droppedHeaders(page.headers.value);
  const names = dropped.map((name) => `"${name}"`).join(' or ');
  const cookies = dropped.includes('cookie') ? ' It sends its own cookies for this site.' : '';
  page.headersNote.textContent = names && `The browser doesn't let a page set ${names}.${cookies}`;
}

/** The params that are filled in. */
export function filledParams(): Record<string, string> {
  const filled = inputsIn(page.params).filter((input) => input.value);
  return Object.fromEntries(filled.map((input) => [input.dataset.param, input.value]));
}

export function linkQuestion(): Question {
  return { link: page.route.value, params: JSON.stringify(filledParams()) };
}

export function withQuery(href: string): string {
  const query = new URLSearchParams(page.query.value.trim()).toString();
  return query ? `${href}?${query}` : href;
}

export function showLink(): void {
  void showAnswer(page.linkResult, page.route.value ? linkQuestion() : undefined, ({ link }) => {
    if (!link) return [];
    // A param that is not typed yet is no mistake.
    if ('error' in link) return [paragraph(link.error, link.code === 'missing-param' ? '' : 'problem')];
    const href = withQuery(link.href);
    return [element('a', { href }, href)];
  });
}
