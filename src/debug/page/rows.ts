import { groupOf } from '../../core/route/group-of.js';
import { patternOf } from '../../core/route/pattern-of.js';
import { groupBy } from '../../schema/json.js';
import { EVENT_STREAM_TYPE } from '../../schema/media-type.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { inputsOf, listDefaults, listWithTypes, type RouteRow, statusesOf, toDisplayJson } from '../report.js';
import { draftOf } from './draft.js';
import { typeTextOf } from './type-text.js';

/** The page's list of routes, as HTML, with a section for each group. */
export function renderGroups(rows: RouteRow[]): string {
  // In an app with no guards at all, "no guard" on every route would be noise.
  const marksUnguarded = rows.some((row) => row.middleware);
  return [...groupBy(rows, (row) => groupOf(row.name))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([group, inGroup]) => {
      const items = inGroup.map((row) => renderRow(row, marksUnguarded)).join('');
      return `<section><h2>${escapeHtml(group) || 'Top level'}</h2><ul>${items}</ul></section>`;
    })
    .join('');
}

function renderRow(row: RouteRow, marksUnguarded: boolean): string {
  const badges = row.methods.map((method) => `<b data-method="${method}">${method === '*' ? 'ANY' : method}</b>`);
  const guards = row.middleware
    ? renderMiddleware(row.middleware)
    : marksUnguarded && '<b class="unguarded">no guard</b>';
  const translations = Object.entries(row.translations ?? {}).map(
    ([locale, pattern]) => `<b>${escapeHtml(locale)}</b> <code>${escapeHtml(pattern)}</code>`,
  );
  const lines = [
    ...translations,
    [guards, row.doc && escapeHtml(row.doc)].filter(Boolean).join(' '),
    row.enforces && `enforces ${row.enforces.map((scheme) => `<code>${escapeHtml(scheme)}</code>`).join(', ')}`,
    row.defaults && `by default <code>${escapeHtml(listDefaults(row))}</code>`,
    row.was && `was ${row.was.map((path) => `<code>${escapeHtml(path)}</code>`).join(', ')}`,
    row.meta !== undefined && `<code>${escapeHtml(toDisplayJson(row.meta))}</code>`,
  ];
  return `<li data-name="${escapeHtml(row.name)}" data-draft="${escapeHtml(toDisplayJson(draftOf(row)))}">
<span class="methods">${badges.join(' ')}</span>
<code>${escapeHtml(patternOf(row))}</code>
<button type="button" title="Try this route">${escapeHtml(row.name)}</button>
${lines.map((line) => (line ? `<p>${line}</p>` : '')).join('')}${renderSchemas(row)}</li>`;
}

export function renderMiddleware(names: string[]): string {
  return names.map((name) => `<b class="guard">${escapeHtml(name)}</b>`).join(' ');
}

function renderSchemas(row: RouteRow): string {
  const { schemas } = row;
  if (!schemas) return '';
  const [inputs, statuses] = [inputsOf(row), statusesOf(row)];
  const summary = [
    inputs.length > 0 && `in: ${listWithTypes(row, inputs)}`,
    statuses.length > 0 && `out: ${listWithTypes(row, statuses)}`,
  ];
  const entries = [
    ...inputs.map((source) => [source, schemas[source]] as const),
    ...Object.entries(schemas.responses ?? {}),
  ];
  const terms = entries.map(
    ([name, schema]) =>
      `<dt>${escapeHtml(name)}</dt><dd><pre>${escapeHtml(describeContent(schema, row.mediaTypes?.[name]))}</pre></dd>`,
  );
  return `<details><summary>${escapeHtml(summary.filter(Boolean).join(' · '))}</summary><dl>${terms.join('')}</dl></details>`;
}

function describeContent(schema: JsonSchema | null | undefined, mediaTypes: readonly string[] = []): string {
  if (!schema) return 'no body';
  const text = typeTextOf(schema);
  const types = mediaTypes.join(' or ');
  if (text === 'file') return types || text;
  if (types === EVENT_STREAM_TYPE) return `${types}, each event's data: ${text}`;
  return types ? `${types}: ${text}` : text;
}

export function escapeHtml(text: string): string {
  return `${text}`.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
