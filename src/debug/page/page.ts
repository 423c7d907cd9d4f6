import type { Params } from '../../core/match/params.js';
import type { Report } from '../report.js';
import { SCRIPT, STYLE } from './bundled.js';
import { escapeHtml, renderGroups, renderMiddleware } from './rows.js';

const COMMON_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** The attributes of a field whose text the browser should leave alone. */
const VERBATIM = 'autocomplete="off" autocapitalize="off" spellcheck="false"';

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path fill="#3b7be0" d="M2 3h9l4 3-4 3H7v6H5V9H2z"/></svg>';

/** What the page loads with `?asset=`. Nothing is inline, so the page also works under an app's own policy of `'self'`. */
export const ASSETS = new Map([
  ['script', { type: 'text/javascript', text: SCRIPT }],
  ['style', { type: 'text/css', text: STYLE }],
  ['icon', { type: 'image/svg+xml', text: ICON }],
]);

/**
 * The page, and the Content-Security-Policy that lets only its own script and style run.
 * `selfUrl` is the inspector's own query, ready for another key: `?` or `?key=secret&`. "Try a route" starts with `params`.
 */
export function renderPage(
  { routes: rows, use }: Report,
  selfUrl: string,
  params: Params,
): { html: string; policy: string } {
  const self = escapeHtml(selfUrl);
  const nonce = crypto.randomUUID();
  const methods = [...new Set([...COMMON_METHODS, ...rows.flatMap((row) => row.methods)])].filter((m) => m !== '*');
  const names = rows.map((row) => row.name).sort();
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Routes</title>
<link rel="icon" href="${self}asset=icon">
<link rel="stylesheet" nonce="${nonce}" href="${self}asset=style">
<body data-self="${self}" data-params="${escapeHtml(JSON.stringify(params))}">
<header><h1>Routes</h1><p id="count" role="status">${rows.length} ${rows.length === 1 ? 'route' : 'routes'}</p><a href="${self}format=openapi">OpenAPI</a></header>
<main>
<div class="tools">
  <form id="match" autocomplete="off" aria-labelledby="match-title">
    <h2 id="match-title">Where does a request go?</h2>
    <div class="fields">
      <label>Method<select id="method">${renderOptions(methods)}</select></label>
      <label class="wide">Path or URL<input id="url" placeholder="/widgets/7" ${VERBATIM}></label>
    </div>
    <div id="match-result" class="result" aria-live="polite"></div>
  </form>
  <form id="link" autocomplete="off" aria-labelledby="link-title">
    <h2 id="link-title">Try a route</h2>
    <label>Route<select id="route"><option value="">Choose a route</option>${renderOptions(names)}</select></label>
    <div id="params" class="fields"></div>
    <div id="link-result" class="result" aria-live="polite"></div>
    <div id="request" hidden>
      <label>Query<input id="query" placeholder="page=2&amp;tag=a" ${VERBATIM}></label>
      <label>Headers<textarea id="headers" rows="2" placeholder="authorization: Bearer …" ${VERBATIM}></textarea></label>
      <p id="headers-note" class="note" role="status"></p>
      <label id="body-field">Body<textarea id="body" rows="4" placeholder="JSON, unless a header says otherwise" ${VERBATIM}></textarea></label>
      <div id="files" class="fields"></div>
      <div class="fields">
        <label class="wide">Send as<select id="verb"></select></label>
        <button id="stop" type="button" hidden>Stop</button>
        <button id="send">Send</button>
      </div>
    </div>
    <div id="response" class="result" aria-live="polite"></div>
  </form>
</div>
<div class="list">
  <label>Filter<input id="filter" type="search" placeholder="Name, path, guard or field" ${VERBATIM}></label>
  ${use ? `<p id="use">Before every route: ${renderMiddleware(use)}</p>` : ''}
  ${renderGroups(rows)}
  <p id="nothing"${rows.length > 0 ? ' hidden' : ''}>No routes to show.</p>
</div>
</main>
<script type="module" nonce="${nonce}" src="${self}asset=script"></script>
</html>`;
  const policy =
    `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; connect-src 'self'; img-src 'self'; ` +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  return { html, policy };
}

function renderOptions(values: string[]): string {
  return values.map((value) => `<option value="${escapeHtml(value)}">${escapeHtml(value)}</option>`).join('');
}
