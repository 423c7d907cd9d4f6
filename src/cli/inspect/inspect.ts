import { bracedParamHint } from '../../core/route/braced-param.js';
import type { Table } from '../../core/table/table.js';
import { explain } from '../../debug/explain.js';
import { formatExplanation, formatRows, type Paint } from '../../debug/format.js';
import { listRows, type Report, toDisplayJson } from '../../debug/report.js';
import type { Options, Result } from '../arguments.js';
import { loadTable } from '../table/load-table.js';
import { safeLines } from '../terminal.js';
import { askApp, type Question } from './ask-app.js';

/** `waymark list-routes`. */
export async function listRoutes(options: Options): Promise<Result> {
  const { routes } = await ask({ prefix: options.argument }, options);
  const exitCode = routes.length > 0 ? 0 : 1;
  const warnings = routes.flatMap(({ name, path }) => {
    const hint = bracedParamHint({ text: { path } });
    return hint ? [`Route "${name}": ${hint.message}.`] : [];
  });
  if (options.json) return { output: printJson({ routes }), warnings, exitCode };
  const listing = routes.length > 0 ? formatRows(routes, terminalPaint()) : describeNothing(options.argument);
  const notes = warnings.length > 0 ? `\n\n${safeLines(warnings.map((warning) => `warning: ${warning}`))}` : '';
  return { output: listing + notes, exitCode };
}

/** `waymark find-route`. */
export async function findRoute(options: Options): Promise<Result> {
  const report = await ask({ match: options.argument, method: options.method }, options);
  const { match = null, lost = [], refusal } = report;
  const routes = report.routes.filter((row) => row.name === match?.name);
  const explanation = { match, lost, refusal };
  const output = options.json
    ? printJson({ routes, ...explanation })
    : formatExplanation(explanation, routes, terminalPaint());
  return { output, exitCode: match ? 0 : 1 };
}

async function ask(question: Question, { from, url }: Options): Promise<Report> {
  return url ? askApp(url, question) : askTable(await loadTable(from), question);
}

function printJson(report: Report): string {
  return safeLines(toDisplayJson(report, 2).split('\n'));
}

function describeNothing(prefix: string): string {
  const hint = /\.[cm]?[jt]sx?$/.test(prefix) ? ' To read the table from that file, give --from.' : '';
  return `No routes under ${prefix || '/'}.${hint}`;
}

function askTable(table: Table, question: Question): Report {
  if ('prefix' in question) return { routes: listRows(table, question.prefix, true) };
  return { routes: listRows(table, '', true), ...explain(table, question.match, question.method, '') };
}

const ANSI_CODES: Record<string, number> = { '': 1, NAME: 36, PARAM: 36, LOST: 36, METHODS: 32, REASON: 33, META: 2 };

function terminalPaint(): Paint | undefined {
  if (!process.stdout.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb') return undefined;
  return (text, column) => (column in ANSI_CODES ? `\x1b[${ANSI_CODES[column]}m${text}\x1b[0m` : text);
}
