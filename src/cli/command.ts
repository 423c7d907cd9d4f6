import { readFile } from 'node:fs/promises';
import { type Job, type Options, type Result, readArguments } from './arguments.js';
import { checkLock } from './check/check-lock.js';
import { inspect } from './inspect/inspect.js';
import { snapshot } from './lock/snapshot.js';
import { printOpenApi } from './openapi/print-openapi.js';

const JOBS: Record<Job, (options: Options) => Promise<Result>> = {
  'list-routes': (options) => inspect({ prefix: options.argument }, options),
  'find-route': (options) => inspect({ match: options.argument, method: options.method }, options),
  snapshot,
  check: checkLock,
  // Only this job needs the CSV and XML parsers.
  'check --urls': async (options) => (await import('./urls/check-urls.js')).checkUrls(options),
  openapi: printOpenApi,
};

/** Runs the command line. What it throws has a message fit to show. */
export async function runCommand(args: string[]): Promise<Result> {
  const invocation = readArguments(args);
  if (invocation === 'version') return { output: await readVersion(), exitCode: 0 };
  if ('help' in invocation) return { output: invocation.help, exitCode: 0 };
  return JOBS[invocation.job](invocation.options);
}

async function readVersion(): Promise<string> {
  return JSON.parse(await readFile(new URL('../../package.json', import.meta.url), 'utf8')).version;
}
