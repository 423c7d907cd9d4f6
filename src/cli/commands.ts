import type { Command } from './arguments.js';

/**
 * Every command. The parser, the help and the usage errors all read this list, so a new command is one entry here.
 * Each loads its own code when it runs, since loading them all takes longer than most commands do.
 */
export const COMMANDS: Command[] = [
  {
    name: 'list-routes',
    argument: { usage: '[prefix]' },
    summary: 'List the routes, or those under a path',
    flags: ['from', 'url', 'json'],
    exitStatus: '0 if there are routes, 1 if there are none',
    run: async (options) => (await import('./inspect/inspect.js')).runListRoutes(options),
  },
  {
    name: 'find-route',
    argument: { usage: '<path or URL>', required: 'a path or URL' },
    summary: 'Show the route that a request reaches, and the near misses',
    flags: ['from', 'url', 'method', 'trailing-slash', 'json'],
    exitStatus: '0 if a route matches, 1 if none does',
    run: async (options) => (await import('./inspect/inspect.js')).runFindRoute(options),
  },
  {
    name: 'snapshot',
    summary: "Write routes.lock, the record of today's URLs and schemas. Commit it",
    flags: ['from', 'lock', 'only', 'safe', 'trailing-slash', 'json'],
    exitStatus: '0 if it is written, 1 if --safe finds a break',
    run: async (options) => (await import('./lock/snapshot.js')).snapshot(options),
  },
  {
    name: 'check',
    summary: 'Find the links and clients that the changes since routes.lock would break',
    flags: ['from', 'lock', 'strict', 'trailing-slash', 'json'],
    exitStatus: '0 if nothing is broken, 1 if something is or if --strict finds a warning',
    run: async (options) => (await import('./lock/check-lock.js')).checkLock(options),
  },
  {
    name: 'check',
    selectedBy: 'urls',
    summary: 'Find the URLs in a list, sitemap, CSV or access log that are not served',
    flags: ['urls', 'from', 'trailing-slash', 'ignore', 'host', 'limit', 'format', 'column', 'encoding', 'json'],
    exitStatus: '0 if all are served, 1 if one is not',
    run: async (options) => (await import('./url-sources/check-urls.js')).checkUrls(options),
  },
  {
    name: 'openapi',
    summary: "Print the table's OpenAPI 3.1 document, as JSON",
    flags: ['from', 'options', 'json'],
    exitStatus: '0 if it is printed',
    run: async (options) => (await import('./openapi/print-openapi.js')).printOpenApi(options),
  },
  {
    name: 'client',
    summary: 'Write a module with links and a client for a browser, without the schemas',
    flags: ['from', 'out', 'only', 'check', 'json'],
    exitStatus: '0 if it is written or up to date, 1 if --check finds that it is not',
    run: async (options) => (await import('./codegen/write-client.js')).writeClient(options),
  },
];
