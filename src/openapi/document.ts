import type { AnyRoutes } from '../core/route/types.js';
import { tableOf } from '../core/table/table.js';
import { freeName, groupBy, type Json, toJson } from '../schema/json.js';
import { checkOpenApiOptions, type OpenApiOptions } from '../schema/openapi-options.js';
import { SchemaComponents } from './components.js';
import { unite } from './merge.js';
import { describeOperation, idSuffix, type Shared } from './operation.js';
import { ownResponses, Rejections } from './responses.js';
import { type OperationVariant, shownVariants, unnamedPathOf } from './slots.js';
import { paramNames, writeTemplate } from './templates.js';
import type { OpenApiDocument, OperationObject, Security, Server } from './types.js';

/**
 * The table as an OpenAPI 3.1 document. The same table and options always give the same one.
 *
 * ```ts
 * openApi(routes, { info: { title: 'Acme', version: '1.0.0' } });
 * ```
 */
export function openApi(routes: AnyRoutes, options: OpenApiOptions): OpenApiDocument {
  const table = tableOf(routes);
  checkOpenApiOptions(options);
  const { info, components: given, security = [] } = options;
  const servers = options.servers?.length ? options.servers.map(withoutTrailingSlash) : [{ url: '/' }];
  const variants = shownVariants(table);
  const shown = new Set(variants.map((variant) => variant.route));
  const components = new SchemaComponents(given?.schemas);
  const rejections = new Rejections(components, given?.responses);
  // All responses come first, so that where a schema's two sides differ, its output keeps the bare name.
  const responses = new Map([...shown].map((route) => [route, ownResponses(route, components)]));
  const paths = describePaths(variants, servers, { components, rejections, responses }, security);
  components.addUnused();

  const sections = { ...given, schemas: sorted(components.schemas), responses: sorted(rejections.responses) };
  const hasComponents = Object.values(sections).some(Boolean);
  // The copy drops what is undefined, and shares nothing with the table or the options.
  return JSON.parse(
    toJson({ openapi: '3.1.0', info, servers, security, paths, components: hasComponents ? sections : undefined }),
  );
}

/** A path is appended to a server's URL as it is, which would double the slash. */
function withoutTrailingSlash(server: Server): Server {
  return { ...server, url: server.url.replace(/(?<=.)\/$/, '') };
}

function sorted(entries: Map<string, unknown>): Json | undefined {
  return entries.size > 0 ? Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}

const STANDARD_METHOD = /^(?:GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE)$/;

function describePaths(variants: OperationVariant[], servers: Server[], shared: Shared, security: Security): Json {
  const paths: Json = {};
  const described = new Map<OperationVariant, OperationObject>();
  for (const atPath of groupBy(variants, unnamedPathOf).values()) {
    const { route, parts } = atPath[0];
    const names = paramNames(route);
    const inOrder = parts.flatMap((part) => names.get(part) ?? []);
    const item: Json = {};
    for (const [method, inSlot] of groupBy(atPath, (variant) => variant.method)) {
      const [first, ...others] = inSlot;
      const describe = (variant: OperationVariant) => describeOperation(variant, inOrder, shared);
      const operation = unite([describe(first), ...others.map(describe)], { servers, security }, shared.rejections);
      if (operation.parameters?.length === 0) operation.parameters = undefined;
      described.set(first, operation);
      // OpenAPI 3.1 has no place for other methods, but for an extension that mirrors 3.2's field.
      if (STANDARD_METHOD.test(method)) item[method.toLowerCase()] = operation;
      else item[OTHER_METHODS] = { ...(item[OTHER_METHODS] as Json), [method]: operation };
    }
    paths[writeTemplate(parts, (part) => names.get(part) ?? part.name) || '/'] = item;
  }
  const inTableOrder = variants.flatMap((variant) => {
    const operation = described.get(variant);
    return operation ? { variant, operation } : [];
  });
  makeIdsUnique(inTableOrder);
  return paths;
}

const OTHER_METHODS = 'x-oai-additionalOperations';

interface DescribedVariant {
  variant: OperationVariant;
  operation: OperationObject;
}

/** A route's first operation keeps its id, whatever ids are made for others. */
function makeIdsUnique(described: DescribedVariant[]): void {
  const byRoute = [...groupBy(described, ({ variant }) => variant.route.name).values()];
  const taken = new Set<string>();
  const name = ({ variant, operation }: DescribedVariant, first: DescribedVariant) => {
    const wanted = operation.operationId + idSuffix(variant, first.variant);
    operation.operationId = freeName(wanted, (candidate) => taken.has(candidate));
    taken.add(operation.operationId);
  };
  for (const [first] of byRoute) name(first, first);
  for (const [first, ...others] of byRoute) for (const other of others) name(other, first);
}
