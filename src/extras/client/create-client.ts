import {
  type AnyRoutes,
  isGroup,
  isRepeated,
  linkUrl,
  type Query,
  type RouteTable,
  routeNamed,
  type Table,
  tableOf,
} from '../core.js';
import type { Client, ClientOptions } from './types.js';
import { checkLine, fieldsOf, formOf, pairsOf, rootOf } from './write.js';

interface Input {
  params?: Record<string, unknown>;
  query?: unknown;
  headers?: object;
  body?: unknown;
  method?: string;
  signal?: AbortSignal;
}

/**
 * A function for each route of a table, which sends a request and reads its answer.
 *
 * ```ts
 * const api = createClient(routes, { origin: 'https://acme.example' });
 * const { status, body } = await api.posts.show({ params: { id: 7 } });
 * ```
 */
export function createClient<R extends AnyRoutes>(routes: R, options: ClientOptions = {}): Client<R> {
  const table = tableOf(routes);
  const nest = (entries: RouteTable, prefix: string): object =>
    Object.fromEntries(
      Object.entries(entries).map(([key, entry]) => [
        key,
        isGroup(entry)
          ? nest(entry.table, `${prefix + key}.`)
          : (input?: Input) => call(table, prefix + key, options, input),
      ]),
    );
  return nest(table.table, '') as Client<R>;
}

async function call(table: Table, name: string, options: ClientOptions, input: Input = {}): Promise<object> {
  const route = routeNamed(table, name);
  const { definition, methods } = route;
  const { params, query } = input;
  // A `Request` needs a whole URL. A `fetch` of the app's own is likely to care only for the path.
  const origin = options.origin ?? globalThis.location?.origin ?? (options.fetch && 'http://localhost');
  for (const [position, group] of route.groups.entries()) {
    const value = params?.[Array.isArray(params) ? position : group.name];
    checkLine(definition.params, value, group.name, (isRepeated(group) && group.suffix + group.prefix) || '/');
  }
  const fields =
    definition.query && !(query as [] | undefined)?.[Symbol.iterator]
      ? fieldsOf(rootOf(definition.query), Object(query))
      : query;
  const url = linkUrl(table, name, params, { query: fields as Query }, origin);

  const headers = new Headers(
    pairsOf(typeof options.headers === 'function' ? await options.headers() : options.headers),
  );
  for (const [key, value] of pairsOf(input.headers)) {
    checkLine(definition.headers, value, key, ',');
    headers.set(key, value);
  }

  const body = bodyOf(definition.body, input.body, headers);
  const method =
    input.method ?? (methods.find((each) => body && each !== 'GET') ?? methods[0]!).replace('*', body ? 'POST' : 'GET');
  // Called bare, as the global `fetch` must be.
  const response = await (options.fetch ?? fetch)(new Request(url, { method, headers, body, signal: input.signal }));
  return readAnswer(response, definition.responses);
}

/** JSON, or a form if there is a file in it. A `FormData`, a `Blob` and their like go as they are. */
function bodyOf(schema: unknown, value: unknown, headers: Headers): BodyInit | undefined {
  if (value === undefined || Symbol.toStringTag in Object(value)) return value as BodyInit;
  let hasFile = false;
  const json = JSON.stringify(value, (_, item) => {
    hasFile ||= item instanceof Blob;
    return item;
  });
  if (!hasFile) {
    if (!headers.has('content-type')) headers.set('content-type', 'application/json');
    return json;
  }
  headers.delete('content-type');
  return formOf(rootOf(schema), value);
}

async function readAnswer(response: Response, responses: unknown): Promise<object> {
  const { status, ok } = response;
  const source = responses ? response : status === 422 && response.clone();
  let body: unknown = (source && (await source.text())) || undefined;
  try {
    if (/json/i.test(response.headers.get('content-type')!)) body = JSON.parse(body as string);
  } catch {
    // No status throws, so what only claims to be JSON stays text.
  }
  return { status, ok, body, response };
}
