import { parseArgs } from 'node:util';
import { COMMAND_HELP, HELP } from './help.js';
import type { TrailingSlash } from './table/follow.js';

const OPTIONS = {
  from: { type: 'string' },
  url: { type: 'string' },
  method: { type: 'string' },
  lock: { type: 'string' },
  'trailing-slash': { type: 'string' },
  urls: { type: 'string', multiple: true },
  ignore: { type: 'string', multiple: true },
  host: { type: 'string' },
  limit: { type: 'string' },
  format: { type: 'string' },
  column: { type: 'string' },
  encoding: { type: 'string' },
  options: { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** The options of each job, besides `--from` and `--json`. */
const JOBS = {
  'list-routes': ['url'],
  'find-route': ['url', 'method'],
  snapshot: ['lock', 'trailing-slash'],
  check: ['lock', 'trailing-slash'],
  'check --urls': ['urls', 'trailing-slash', 'ignore', 'host', 'limit', 'format', 'column', 'encoding'],
  openapi: ['options'],
};

const FORMATS = ['list', 'sitemap', 'csv', 'log'] as const;
const MAX_LIMIT = 10_000;

export type Job = keyof typeof JOBS;
export type Format = (typeof FORMATS)[number];

export interface Options extends Omit<ReturnType<typeof parse>['values'], 'limit' | 'format'> {
  /** What follows `list-routes` or `find-route`. */
  argument: string;
  method: string;
  trailingSlash: TrailingSlash;
  limit: number;
  format: Format | undefined;
}

/** What a job prints, and how the command ends. */
export interface Result {
  output: string;
  /** For standard error, where `output` is a file's content. */
  warnings?: string[];
  exitCode: number;
}

export type Invocation = 'version' | { help: string } | { job: Job; options: Options };

export function readArguments(args: string[]): Invocation {
  const { values, positionals } = parse(args);
  const [word = '', ...rest] = positionals;
  const command = Object.hasOwn(COMMAND_HELP, word) ? (word as keyof typeof COMMAND_HELP) : undefined;
  if (values.help) return { help: command ? COMMAND_HELP[command] : HELP };
  if (values.version) return 'version';
  if (!command) {
    throw usageError(
      `${word ? `"${word}" is no command` : 'No command given'}; use ${either(Object.keys(COMMAND_HELP))}`,
    );
  }

  const job = command === 'check' && values.urls ? 'check --urls' : command;
  const takesArgument = job === 'list-routes' || job === 'find-route';
  const extra = rest[+takesArgument];
  if (extra !== undefined) {
    const hint = command === 'check' ? '; put --urls before each file' : '';
    throw usageError(`${command} takes ${takesArgument ? 'one' : 'no'} argument, but "${extra}" follows it${hint}`);
  }
  if (job === 'find-route' && !rest[0]) throw usageError('find-route needs a path or URL');
  for (const [name, value] of Object.entries(values)) {
    const owners = Object.entries(JOBS).flatMap(([each, names]) => (names.includes(name) ? each : []));
    if (owners.length > 0 && !owners.includes(job))
      throw usageError(`--${name} goes with ${either(owners)}, not ${job}`);
    if ([value].flat().includes('')) throw usageError(`--${name} is empty`);
  }
  return { job, options: readOptions(values, rest[0] ?? '') };
}

function readOptions(values: ReturnType<typeof parse>['values'], argument: string): Options {
  const { from, url, urls, method = 'GET', limit = '50', 'trailing-slash': trailingSlash = 'redirect' } = values;
  const format = FORMATS.find((known) => known === values.format);
  if (from !== undefined && url !== undefined) throw usageError('Give --from or --url, not both');
  if (!/^[a-z][a-z-]*$/i.test(method)) throw usageError(`"${method}" is no method`);
  if (trailingSlash !== 'redirect' && trailingSlash !== 'strict')
    throw usageError('--trailing-slash is redirect or strict');
  if (!/^\d+$/.test(limit) || Number(limit) > MAX_LIMIT) throw usageError(`--limit is a number up to ${MAX_LIMIT}`);
  if (values.format && !format) throw usageError(`--format is ${either(FORMATS)}`);
  if (values.column && format && format !== 'csv') throw usageError('--column goes with CSV');
  if (urls?.indexOf('-') !== urls?.lastIndexOf('-')) throw usageError('Standard input can be read only once');
  return { ...values, argument, method: method.toUpperCase(), trailingSlash, limit: Number(limit), format };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usageError((error as Error).message.split(/\.(?:\s|$)/)[0]!);
  }
}

function either(words: readonly string[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);
}

function usageError(problem: string): Error {
  return new Error(`${problem}. See waymark --help.`);
}
