/*
 * From a generated module's data to the routes that the code for links works on.
 */

import type { LinkRoute } from '../../core/link/link-table.js';
import { isRepeated, type Part, type PartKind, SEGMENT_SOURCES } from '../../core/pattern/part.js';
import { routeNamed } from '../../core/route/route-named.js';
import type { ConflictData, PartData, RouteData, SiteData } from './format.js';

export interface GeneratedRoute extends LinkRoute {
  readonly data: RouteData;
}

export interface GeneratedList {
  readonly byName: ReadonlyMap<string, GeneratedRoute>;
}

const METHODS_AND_PATTERN = /^(?:([A-Z]\S*) )?(.*)/s;

export function readRoute(name: string, data: RouteData, site: SiteData = {}): GeneratedRoute {
  const [, methods = '', pattern = ''] = METHODS_AND_PATTERN.exec(data.route) ?? [];
  const host = data.host?.map((part) => readPart(part, SEGMENT_SOURCES['.']));
  const path = data.path.map((part) => readPart(part, SEGMENT_SOURCES['/']));
  const params = [...(host ?? []), ...path].filter((part) => part.name);
  const paramNames = params.map((part) => part.name);
  const defaults = Object.entries(site.defaults ?? {}).filter(([param]) => paramNames.includes(param));
  return {
    name,
    methods: (methods || '*').split('|'),
    // Only messages use it, so the host can stay with the path.
    text: { methods, host: '', path: pattern },
    host,
    path,
    params,
    paramNames,
    // The real table also leaves out a constraint that can't take a dot, but only to save time.
    pathLikeParams: params.filter((part) => part.kind !== 'segment' || isRepeated(part)),
    defaults: defaults.length > 0 ? new Map(defaults) : undefined,
    translations: readTranslations(name, data, site),
    definition: { query: data.hasQuerySchema },
    data,
  };
}

function readTranslations(name: string, { translations }: RouteData, site: SiteData): GeneratedRoute['translations'] {
  if (!translations || !site.localeParam) return undefined;
  const byLocale = new Map<string, GeneratedRoute>();
  for (const data of translations) {
    const pattern = readRoute(name, data, site);
    for (const locale of data.locales) byLocale.set(locale, pattern);
  }
  return { param: site.localeParam, byLocale };
}

function readPart(data: PartData, segmentSource: string): Part {
  const {
    prefix = '',
    name = '',
    regex,
    suffix = '',
    modifier = '',
  } = typeof data === 'string' ? { prefix: data } : data;
  return { kind: kindOf(name, regex), name, prefix, source: regex ?? (name && segmentSource), suffix, modifier };
}

function kindOf(name: string, regex: string | undefined): PartKind {
  if (!name) return 'text';
  if (!regex) return 'segment';
  return regex === '.*' ? 'wildcard' : 'constrained';
}

export function readConflicts(list: GeneratedList, conflicts: readonly ConflictData[] = []): GeneratedRoute[] {
  return conflicts.map((data) =>
    typeof data === 'string' ? routeNamed(list, data) : readRoute(data.name ?? '(unlisted)', data),
  );
}
