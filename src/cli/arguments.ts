import { parseArgs } from 'node:util';

export const HELP = `Shows the routes of a waymark app.

Usage:
  waymark list-routes [prefix]      List the routes, or those under a path
  waymark find-route <path or URL>  Show the route that a request reaches, and the near misses

Options:
  --from <module>  The TypeScript or JavaScript module that exports the table
                   (by default routes.ts or routes.js, in src/, app/ or this folder)
  --url <url>      Ask a running app that uses debugRoutes, in place of --from
  --method <M>     The method for find-route (by default GET)
  --json           Print JSON, as /__routes does
  -h, --help       Show this help
  -v, --version    Show the version

Exit status: 0 if all is well, 1 if no route matches, 2 for any error.`;

const OPTIONS = {
  from: { type: 'string' },
  url: { type: 'string' },
  method: { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** What to ask a table, in the words of the query of `/__routes`. */
export type Question = { prefix: string } | { match: string; method: string };

export type Invocation = 'help' | 'version' | { question: Question; from?: string; url?: string; json?: boolean };

export function readArguments(args: string[]): Invocation {
  const { values, positionals } = parse(args);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const { from, url, method, json } = values;
  const [command, argument, extra] = positionals;

  if (command !== 'list-routes' && command !== 'find-route') {
    throw usageError(`${command ? `"${command}" is no command` : 'No command given'}; use list-routes or find-route`);
  }
  if (extra !== undefined) throw usageError(`${command} takes one argument, but "${extra}" follows it`);
  if (from !== undefined && url !== undefined) throw usageError('Give --from or --url, not both');
  if (from === '' || url === '') throw usageError(`--${from === '' ? 'from' : 'url'} is empty`);
  if (command === 'list-routes') {
    if (method !== undefined) throw usageError('--method goes with find-route');
    return { question: { prefix: argument ?? '' }, from, url, json };
  }
  if (!argument) throw usageError('find-route needs a path or URL');
  if (!/^[a-z][a-z-]*$/i.test(method ?? 'GET')) throw usageError(`"${method}" is no method`);
  return { question: { match: argument, method: method?.toUpperCase() ?? 'GET' }, from, url, json };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usageError((error as Error).message.split(/\.(?:\s|$)/)[0]!);
  }
}

function usageError(problem: string): Error {
  return new Error(`${problem}. See waymark --help.`);
}
