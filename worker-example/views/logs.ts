import { type Log, pathFor } from '../catalogue.ts';
import { type Html, html } from './html.ts';

export function logsView(logs: Log[]): Html {
  const rows = logs.map(
    (log) => html`<form class="row log" method="post" action="${pathFor(['admin', log], { _method: 'DELETE' })}">
      <time>${log.at}</time><span>${log.message}</span><button class="danger">Forget</button>
    </form>`,
  );
  return html`<h1>What has happened</h1>${rows.length > 0 ? rows : html`<p>Nothing that anyone remembers.</p>`}`;
}
