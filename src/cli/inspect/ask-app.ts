import type { Report } from '../../debug/report.js';
import { isObject } from '../../schema/json.js';
import { codeOf } from '../files.js';
import { messageOf } from '../terminal.js';

/** The query for `/__routes`. */
type ReportQuery = { prefix: string } | { match: string; method: string };

const TIMEOUT_SECONDS = 10;

/** Asks a running app. `address` is the app's root, or the URL at which its `debugRoutes` is served. */
export async function askApp(address: string, query: ReportQuery): Promise<Report> {
  const withScheme = address.includes('://') ? address : `http://${address}`;
  if (!/^https?:/i.test(withScheme) || !URL.canParse(withScheme))
    throw new Error(`--url needs a web URL such as http://localhost:8787, not "${address}".`);
  const given = new URL(withScheme);
  const usual = new URL(given);
  usual.pathname = given.pathname.replace(/(?:\/__routes)?\/?$/, '/__routes');

  const atUsual = await fetchReport(usual, query);
  if (atUsual.report) return atUsual.report;
  const mayBeCustomPath = given.pathname !== '/' && given.pathname !== usual.pathname;
  const report = mayBeCustomPath && (await fetchReport(given, query)).report;
  if (report) return report;
  throw new Error(
    `${usual.origin}${usual.pathname} answered ${atUsual.status}, with no routes; does debugRoutes allow it?`,
  );
}

async function fetchReport(address: URL, query: ReportQuery): Promise<{ status: number; report?: Report }> {
  const url = new URL(address);
  for (const [key, value] of Object.entries(query)) url.searchParams.set(key, value);
  try {
    const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
    const response = await fetch(url, { headers: { accept: 'application/json' }, signal });
    const body: unknown = await response.json().catch(() => undefined);
    return { status: response.status, report: response.ok && isReport(body) ? body : undefined };
  } catch (error) {
    throw new Error(`${url.origin} did not answer (${whyFetchFailed(error)}); is the app running?`);
  }
}

function whyFetchFailed(error: unknown): string {
  if (error instanceof Error && error.name === 'TimeoutError') return `waited ${TIMEOUT_SECONDS} s`;
  const cause = (error instanceof Error && error.cause) || error;
  return codeOf(cause) ?? messageOf(cause);
}

function isReport(body: unknown): body is Report {
  if (!isObject(body) || !Array.isArray(body.routes)) return false;
  return body.routes.every((row) => typeof row?.path === 'string' && Array.isArray(row.methods));
}
