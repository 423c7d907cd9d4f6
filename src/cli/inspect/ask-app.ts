import type { Report } from '../../extras/debug/report.js';

/** What to ask a table, in the words of the query of `/__routes`. */
export type Question = { prefix: string } | { match: string; method: string };

const PATIENCE_SECONDS = 10;

/** Asks a running app. `address` is the app's root, or the very path that its `debugRoutes` answers at. */
export async function askApp(address: string, question: Question): Promise<Report> {
  const spelled = address.includes('://') ? address : `http://${address}`;
  if (!/^https?:/i.test(spelled) || !URL.canParse(spelled)) throw new Error(`--url needs a web URL, not "${address}".`);
  const given = new URL(spelled);
  const usual = new URL(given);
  usual.pathname = given.pathname.replace(/(?:\/__routes)?\/?$/, '/__routes');

  const answer = await fetchReport(usual, question);
  if (typeof answer !== 'number') return answer;
  const mayBeCustomPath = given.pathname !== '/' && given.pathname !== usual.pathname;
  const secondAnswer = mayBeCustomPath ? await fetchReport(given, question) : answer;
  if (typeof secondAnswer !== 'number') return secondAnswer;
  throw new Error(`${usual.origin}${usual.pathname} answered ${answer}, with no routes; does debugRoutes allow it?`);
}

/** The report, or the status of an answer that holds none. */
async function fetchReport(address: URL, question: Question): Promise<Report | number> {
  const url = new URL(address);
  for (const [key, value] of Object.entries(question)) url.searchParams.set(key, value);
  try {
    const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
    const response = await fetch(url, { headers: { accept: 'application/json' }, signal });
    const body: unknown = await response.json().catch(() => undefined);
    return response.ok && isReport(body) ? body : response.status;
  } catch (error) {
    const { name, message, cause } = error as Error & { cause?: { code?: string; message?: string } };
    const reason =
      name === 'TimeoutError' ? `waited ${PATIENCE_SECONDS} s` : (cause?.code ?? cause?.message ?? message);
    throw new Error(`${url.origin} did not answer (${reason}); is the app running?`);
  }
}

function isReport(body: unknown): body is Report {
  const rows = (body as Partial<Report> | undefined)?.routes;
  return Array.isArray(rows) && rows.every((row) => typeof row?.path === 'string' && Array.isArray(row.methods));
}
