import { patternOf } from './format.js';
import { PAGE_SCRIPT } from './page-script.js';
import { PAGE_STYLE } from './page-style.js';
import { type RouteRow, toJson } from './report.js';

const COMMON_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** The page, and the Content-Security-Policy that lets only its own script and style run. */
export function renderPage(rows: RouteRow[]): { html: string; policy: string } {
  const nonce = crypto.randomUUID();
  const methods = [...new Set([...COMMON_METHODS, ...rows.flatMap((row) => row.methods)])].filter((m) => m !== '*');
  const names = rows.map((row) => row.name).sort();
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Routes</title>
<link rel="icon" href="data:,">
<style nonce="${nonce}">${PAGE_STYLE}</style>
<header><h1>Routes</h1><p id="count" role="status">${rows.length} ${rows.length === 1 ? 'route' : 'routes'}</p></header>
<main>
<div class="tools">
  <form id="match" aria-labelledby="match-title">
    <h2 id="match-title">Where does a request go?</h2>
    <div class="fields">
      <label>Method<select id="method">${renderOptions(methods)}</select></label>
      <label class="wide">Path or URL<input id="url" placeholder="/widgets/7" ${VERBATIM}></label>
    </div>
    <div id="match-result" class="result" aria-live="polite"></div>
  </form>
  <form id="link" aria-labelledby="link-title">
    <h2 id="link-title">Make a link</h2>
    <label>Route<select id="route"><option value="">Choose a route</option>${renderOptions(names)}</select></label>
    <div id="params" class="fields"></div>
    <div id="link-result" class="result" aria-live="polite"></div>
  </form>
</div>
<div class="list">
  <label>Filter<input id="filter" type="search" placeholder="Name, method, path or doc" ${VERBATIM}></label>
  ${renderGroups(rows)}
  <p id="nothing"${rows.length > 0 ? ' hidden' : ''}>No routes to show.</p>
</div>
</main>
<script type="module" nonce="${nonce}">${PAGE_SCRIPT}</script>
</html>`;
  const policy =
    `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; connect-src 'self'; img-src data:; ` +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  return { html, policy };
}

const VERBATIM = 'autocomplete="off" autocapitalize="off" spellcheck="false"';

function renderOptions(values: string[]): string {
  return values.map((value) => `<option value="${escapeHtml(value)}">${escapeHtml(value)}</option>`).join('');
}

/** A route's group is its name up to the last dot. */
function renderGroups(rows: RouteRow[]): string {
  const groups = new Map<string, string>();
  for (const row of rows) {
    const group = row.name.slice(0, Math.max(0, row.name.lastIndexOf('.')));
    groups.set(group, (groups.get(group) ?? '') + renderRow(row));
  }
  return [...groups.keys()]
    .sort()
    .map((group) => `<section><h2>${escapeHtml(group) || 'Top level'}</h2><ul>${groups.get(group)}</ul></section>`)
    .join('');
}

function renderRow(row: RouteRow): string {
  const badges = row.methods.map((method) => `<b data-method="${method}">${method === '*' ? 'ANY' : method}</b>`);
  return `<li data-name="${escapeHtml(row.name)}" data-params="${escapeHtml(toJson(row.params))}">
<span class="methods">${badges.join(' ')}</span>
<code>${escapeHtml(patternOf(row))}</code>
<button type="button" title="Make a link to this route">${escapeHtml(row.name)}</button>
${row.doc ? `<p>${escapeHtml(row.doc)}</p>` : ''}
${row.meta === undefined ? '' : `<p><code>${escapeHtml(toJson(row.meta))}</code></p>`}</li>`;
}

function escapeHtml(text: string): string {
  return `${text}`.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
