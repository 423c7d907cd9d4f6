import { type Log, urlFor } from '../catalogue.ts';
import { html } from './html.ts';
import { type Page, page, t } from './layout.ts';

export function logsPage(c: Page, logs: Log[]): Response {
  // The server doesn't know the visitor's time zone, so each time names its own.
  const times = new Intl.DateTimeFormat(c.params.lang, { dateStyle: 'medium', timeStyle: 'long', timeZone: 'UTC' });
  const rows = logs.map(
    (log) => html`<form class="row log" method="post" action="${urlFor(c, ['admin', log], { _method: 'DELETE' })}">
      <time datetime="${log.at.toISOString()}">${times.format(log.at)}</time>
      <span>${log.message}</span>
      <button class="danger">${t(c, 'Forget')}</button>
    </form>`,
  );
  const content = html`<h1>${t(c, 'What has happened')}</h1>
${rows.length > 0 ? rows : html`<p>${t(c, 'Nothing that anyone remembers.')}</p>`}`;
  return page(c, t(c, 'Back office'), content);
}
