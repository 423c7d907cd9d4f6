const FROM_OPTION = `  --from <module>          The TypeScript or JavaScript module that exports the table
                           (by default routes.ts or routes.js, in src/, app/ or this folder)`;
const URL_OPTION = '  --url <url>              Ask a running app that uses debugRoutes, in place of --from';
const LOCK_OPTION = `  --lock <file>            The lock (by default routes.lock)
  --trailing-slash strict  Say that the router has this option, and won't redirect /a/ to /a`;
const JSON_OPTION = '  --json                   Print JSON';

export const HELP = `Shows and checks the routes of a waymark app.

Usage:
  waymark list-routes [prefix]      List the routes, or those under a path
  waymark find-route <path or URL>  Show the route that a request reaches, and the near misses
  waymark snapshot                  Write routes.lock, the record of today's URLs
  waymark check                     Find the URLs of routes.lock that no longer lead to their routes
  waymark check --urls <file>       Find the URLs in a list, sitemap, CSV or access log that are not served
  waymark openapi                   Print the OpenAPI document

Options:
${FROM_OPTION}
${URL_OPTION}
  --method <M>             The method for find-route (by default GET)
${JSON_OPTION}
  -h, --help               Show this help, or after a command all its options
  -v, --version            Show the version

Exit status: 0 if all is well, 1 if no route matches or a URL is broken, 2 for any error.`;

export const COMMAND_HELP = {
  'list-routes': `Usage: waymark list-routes [prefix]

Lists the routes, or those under a path.

${FROM_OPTION}
${URL_OPTION}
${JSON_OPTION}, as /__routes does

Exit status: 0 if there are routes, 1 if there are none, 2 for any error.`,

  'find-route': `Usage: waymark find-route <path or URL>

Shows the route that a request reaches, and the near misses.

${FROM_OPTION}
${URL_OPTION}
  --method <M>             The method (by default GET)
${JSON_OPTION}, as /__routes does

Exit status: 0 if a route matches, 1 if none does, 2 for any error.`,

  snapshot: `Usage: waymark snapshot

Writes routes.lock, the record of today's URLs that waymark check holds later tables to. Commit it.

${FROM_OPTION}
${LOCK_OPTION}
${JSON_OPTION}

Exit status: 0 if it is written, 2 for any error.`,

  check: `Usage: waymark check [--urls <file>]

Finds the URLs of routes.lock that no longer lead to their routes, or those in a file that are not served.

${FROM_OPTION}
${LOCK_OPTION}
${JSON_OPTION}

In place of a lock:
  --urls <file>            A list, sitemap, CSV or access log, perhaps gzipped; - is standard input. May be repeated
  --ignore <pattern>       Leave out what the table need not serve, such as '/assets/*'. May be repeated
  --host <hostname>        The host of paths that name none
  --limit <n>              How many URLs to list (by default 50, and 10000 at most)
  --format <kind>          list, sitemap, csv or log (by default told from the content)
  --column <name or n>     The CSV column with the URLs (by default the one that has them)
  --encoding <name>        For a file that is not UTF-8 and doesn't say so, such as windows-1252

Exit status: 0 if no URL is broken, whatever the warnings, 1 if one is, 2 for any error.`,

  openapi: `Usage: waymark openapi > openapi.json

Prints the table's OpenAPI 3.1 document, as JSON.

${FROM_OPTION}
  --options <file>         A JSON file, or a module's default export, with the options of openApi():
                           info, servers, components, security. What info lacks comes from package.json

Exit status: 0 if it is printed, 2 for any error.`,
};
