/*
 * The part of curl that the docs use, against an app in this process.
 */

import { parseArgs } from 'node:util';

const OPTIONS = {
  include: { type: 'boolean', short: 'i' },
  request: { type: 'string', short: 'X' },
  header: { type: 'string', short: 'H', multiple: true },
  data: { type: 'string', short: 'd' },
  json: { type: 'string' },
} as const;

/** The words of a shell command that quotes only with `'`. */
export const wordsOf = (line: string) => [...line.matchAll(/'(.*?)'|\S+/g)].map(([word, quoted]) => quoted ?? word);

/** The request that curl sends for these arguments, and whether it prints the response's status and headers. */
export function parseCurl(args: string[]) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const body = values.json ?? values.data;
  const headers = new Headers();
  if (values.json) headers.set('content-type', 'application/json');
  if (values.data) headers.set('content-type', 'application/x-www-form-urlencoded');
  for (const header of values.header ?? []) {
    const [name = '', value = ''] = header.split(/: (.*)/);
    headers.set(name, value);
  }
  const method = values.request ?? (body ? 'POST' : 'GET');
  return { request: new Request(`http://${positionals[0]}`, { method, headers, body }), showsHead: values.include };
}
