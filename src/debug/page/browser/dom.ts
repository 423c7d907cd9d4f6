/*
 * The elements that `../page.ts` writes, and how the script adds to them. Text is only ever added as text nodes.
 */

function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`The page has no ${type.name} with the id "${id}".`);
}

export const page = {
  count: byId('count', HTMLElement),
  filter: byId('filter', HTMLInputElement),
  nothing: byId('nothing', HTMLElement),

  matchForm: byId('match', HTMLFormElement),
  method: byId('method', HTMLSelectElement),
  url: byId('url', HTMLInputElement),
  matchResult: byId('match-result', HTMLElement),

  routeForm: byId('link', HTMLFormElement),
  route: byId('route', HTMLSelectElement),
  params: byId('params', HTMLElement),
  linkResult: byId('link-result', HTMLElement),
  request: byId('request', HTMLElement),
  query: byId('query', HTMLInputElement),
  headers: byId('headers', HTMLTextAreaElement),
  headersNote: byId('headers-note', HTMLElement),
  bodyField: byId('body-field', HTMLElement),
  body: byId('body', HTMLTextAreaElement),
  files: byId('files', HTMLElement),
  sendMethod: byId('verb', HTMLSelectElement),
  send: byId('send', HTMLButtonElement),
  stop: byId('stop', HTMLButtonElement),
  response: byId('response', HTMLElement),
};

/** The list's rows, by the names of their routes. */
export const rows = new Map(
  [...document.querySelectorAll<HTMLElement>('li[data-name]')].map((row) => [row.dataset.name ?? '', row]),
);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function paragraph(text: string, className: '' | 'winner' | 'problem' | 'note' = ''): HTMLElement {
  return element('p', { className }, text);
}

export function inputsIn(container: HTMLElement): HTMLInputElement[] {
  return [...container.querySelectorAll('input')];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : `${error}`;
}
