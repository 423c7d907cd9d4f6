import { bracedParamHint } from '../../core/route/braced-param.js';
import type { RouterOptions } from '../../core/router/types.js';
import { explain } from '../../debug/explain.js';
import { formatExplanation, formatRows, type Paint } from '../../debug/format.js';
import { listRows, type Report, toDisplayJson } from '../../debug/report.js';
import type { CommandResult, Options } from '../arguments.js';
import { loadTable } from '../table/load-table.js';
import { safeLines } from '../terminal.js';
import { askApp } from './ask-app.js';

/** `waymark list-routes`. */
export async function runListRoutes(options: Options): Promise<CommandResult> {
  const { argument: prefix, url, from } = options;
  const routes = url ? (await askApp(url, { prefix })).routes : listRows(await loadTable(from), prefix, true);
  const exitCode = routes.length > 0 ? 0 : 1;
  const warnings = routes.flatMap(({ name, path }) => {
    const hint = bracedParamHint({ text: { path } });
    return hint ? [`Route "${name}": ${hint.message}.`] : [];
  });
  if (options.json) return { output: printJson({ routes }), warnings, exitCode };
  const listing = routes.length > 0 ? formatRows(routes, terminalPaint()) : describeNothing(prefix);
  const notes = warnings.length > 0 ? `\n\n${safeLines(warnings.map((warning) => `warning: ${warning}`))}` : '';
  return { output: listing + notes, exitCode };
}

/** `waymark find-route`. */
export async function runFindRoute(options: Options): Promise<CommandResult> {
  const { report, notes } = options.url ? await explainAtApp(options.url, options) : await explainWithTable(options);
  const { routes: rows, use, match = null, lost = [], ...rest } = report;
  const routes = rows.filter((row) => row.name === match?.name);
  const explanation = { match, lost, ...rest };
  const exitCode = match ? 0 : 1;
  if (options.json) return { output: printJson({ routes, ...explanation }), warnings: notes, exitCode };
  return { output: [formatExplanation(explanation, routes, terminalPaint()), ...notes].join('\n\n'), exitCode };
}

interface ReportWithNotes {
  report: Report;
  /** A warning for each option of the router that would change the result. A table doesn't know those. */
  notes: string[];
}

async function explainAtApp(url: string, options: Options): Promise<ReportWithNotes> {
  if (options['trailing-slash'])
    throw new Error('A running app knows its own trailingSlash. Leave out --trailing-slash.');
  return { report: await askApp(url, { match: options.argument, method: options.method }), notes: [] };
}

async function explainWithTable(options: Options): Promise<ReportWithNotes> {
  const { argument, method, trailingSlash } = options;
  const table = await loadTable(options.from);
  const explainWith = (routerOptions: RouterOptions) =>
    explain({ table, options: { trailingSlash, ...routerOptions }, middleware: [], endpoints: [] }, argument, method);

  const explanation = await explainWith({});
  const { routedAs } = await explainWith({ methodOverride: true });
  const isSlashRedirect = !explanation.match && explanation.response?.location !== undefined;
  const notes = [];
  if (routedAs) {
    notes.push(
      `A router with methodOverride takes this as a ${routedAs} request. For that, give --method ${routedAs}.`,
    );
  }
  if (isSlashRedirect && !options['trailing-slash']) {
    notes.push("A router with trailingSlash: 'strict' responds 404. For that, give --trailing-slash strict.");
  }
  return { report: { routes: listRows(table, '', true), ...explanation }, notes };
}

function printJson(report: Report): string {
  return safeLines(toDisplayJson(report, 2).split('\n'));
}

function describeNothing(prefix: string): string {
  const hint = /\.[cm]?[jt]sx?$/.test(prefix) ? ' To read the table from that file, give --from.' : '';
  return `No routes under ${prefix || '/'}.${hint}`;
}

/** The style of each column, by its heading. The headings themselves are bold. */
const ANSI_CODES: Record<string, number> = { '': 1, NAME: 36, PARAM: 36, LOST: 36, METHODS: 32, REASON: 33, META: 2 };

function terminalPaint(): Paint | undefined {
  if (!process.stdout.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb') return undefined;
  return (text, column) => (column in ANSI_CODES ? `\x1b[${ANSI_CODES[column]}m${text}\x1b[0m` : text);
}
