/** How a flag is parsed, and how `--help` shows it. */
export interface Flag {
  type: 'string' | 'boolean';
  multiple?: boolean;
  short?: string;
  /** What stands for its value in the help, such as `<file>`. */
  value?: string;
  help: string;
}

/** Every flag of every command. Each command lists those that it takes, in `commands.ts`. */
export const FLAGS = {
  from: {
    type: 'string',
    value: '<module>',
    help: 'The TypeScript or JavaScript module that exports the table\n(by default routes.ts or routes.js, in src/, app/ or this folder)',
  },
  url: { type: 'string', value: '<url>', help: 'Ask a running app that uses debugRoutes, in place of --from' },
  method: { type: 'string', value: '<method>', help: 'The method of the request (by default GET)' },
  lock: { type: 'string', value: '<file>', help: 'The lock (by default routes.lock)' },
  'trailing-slash': {
    type: 'string',
    value: 'strict',
    help: "Say that the router has this option, and won't redirect /a/ to /a",
  },
  urls: {
    type: 'string',
    multiple: true,
    value: '<file>',
    help: 'A list, sitemap, CSV or access log, perhaps gzipped; - is standard input',
  },
  ignore: {
    type: 'string',
    multiple: true,
    value: '<pattern>',
    help: "Leave out what the table need not serve, such as '/assets/*'",
  },
  host: { type: 'string', value: '<hostname>', help: 'The host of paths that name none' },
  limit: { type: 'string', value: '<n>', help: 'How many URLs to list (by default 50, and 10000 at most)' },
  format: { type: 'string', value: '<kind>', help: 'list, json, sitemap, csv or log (by default detected)' },
  column: {
    type: 'string',
    value: '<name or n>',
    help: 'The CSV column with the URLs (by default the one that has them)',
  },
  encoding: {
    type: 'string',
    value: '<name>',
    help: "For a file that is not UTF-8 and doesn't say so, such as windows-1252",
  },
  options: {
    type: 'string',
    value: '<file>',
    help: "A JSON file, or a module's default export, with the options of openApi():\ninfo, servers, components, security. What info lacks comes from package.json",
  },
  out: { type: 'string', value: '<file>', help: 'The module to write, such as web/routes.ts or web/routes.js' },
  only: {
    type: 'string',
    multiple: true,
    value: '<name>',
    help: 'Take only this route or group from the table',
  },
  safe: { type: 'boolean', help: 'Write nothing, and fail, if that would accept a break' },
  strict: { type: 'boolean', help: 'Fail on warnings too' },
  check: { type: 'boolean', help: 'Write nothing, and fail if the module is out of date' },
  json: { type: 'boolean', help: 'Print JSON' },
  help: { type: 'boolean', short: 'h', help: 'Show this help, or after a command all its options' },
  version: { type: 'boolean', short: 'v', help: 'Show the version' },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

export function isFlagName(name: string): name is FlagName {
  return Object.hasOwn(FLAGS, name);
}
