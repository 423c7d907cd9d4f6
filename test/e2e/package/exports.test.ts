import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../../package.json';

// Each name here is a promise. Add to the list, but never take from it.
// Users write `types`. The `inferred` ones are exported so that users' declaration files can name them.
const PROMISED = {
  '.': {
    values: `HttpError RouteError createRouter defineRoutes encodeQuery group guard problemJson resource withHeaders
      withMiddleware`,
    types: `Answer AnyRoutes BaseContext Context GuardedBy Handler HandlerContext Handlers Middleware MiddlewareContext Next
      PageContext ParamValue PathOptions Query Register RouteArguments RouteDefinition RouteErrorCode RouteInfo RouteName RouteParams
      RouteTable Router RouterOptions Routes UrlOptions`,
    inferred: `DefineRoutesOptions Group GroupOptions Guard Guarded HttpErrorOptions Link NamedRoute ResourceAction
      ResourceOptions RouteMatch`,
  },
  './client': {
    values: `ResponseError createClient createGeneratedClient defineGeneratedRoutes fullMatcher infiniteQueryOptions
      mutationOptions queryOptions readEvents unwrap`,
    types: 'CallInput CallResult Client SuccessBody',
    inferred: 'ClientOptions GeneratedRoutes InfiniteQueryOptions MutationOptions QueryOptions',
  },
  './contract': {
    values: 'InputError enforces eventStream inputError media onInvalid problem validator',
    types: 'Issue Problem ServerEvent',
    inferred: 'EventStream Media OnInvalid ProblemSchema ValidatorOptions',
  },
  './debug': { values: 'debugRoutes formatRoutes printRoutes', inferred: 'DebugRoutesOptions' },
  './hono': { values: 'fromHono' },
  './links': {
    values: `actionUrl assetUrl currentUrl forwarded fullUrl previousUrl redirect redirectBack routeIs secureAssetUrl
      secureUrl urlTo`,
    inferred: 'ForwardedOptions PageChanges RedirectOptions UrlToOptions',
  },
  './middleware': { values: 'behindProxy cors mount tidyUrls', inferred: 'BehindProxyOptions CorsOptions' },
  './models': {
    values: 'byMember byType modelLinks namedPath',
    inferred: 'ModelLinkOptions ModelLinks ModelLinksOptions',
  },
  './openapi': { values: 'openApi', inferred: 'OpenApiDocument OpenApiOptions' },
  './signed': { values: 'requireSignature signedUrl', inferred: 'RequireSignatureOptions SignedUrlOptions' },
};

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

test('the entry points are those promised', () => {
  expect(Object.keys(manifest.exports)).toEqual([...Object.keys(PROMISED), './package.json']);
});

test.each(Object.keys(PROMISED))(
  '%s exports what is promised, and the reference has what users write',
  async (entry) => {
    const [values, types, inferred] = ['values', 'types', 'inferred'].map(
      (kind) => PROMISED[entry][kind]?.split(/\s+/) ?? [],
    );
    expect(Object.keys(await import(`waymark${entry.slice(1)}`)).sort()).toEqual(values);

    const lists = read(manifest.exports[entry].types).replace(/from '.*'/g, '');
    expect(lists).not.toContain('*');
    const declared = lists.match(/\w+/g).filter((word) => word !== 'export' && word !== 'type');
    expect(declared.sort()).toEqual([...values, ...types, ...inferred].sort());

    const reference = read('docs/api.md');
    const isListed = (name) => new RegExp(`\`(?:new |await )?${name}\\b`).test(reference);
    expect([...values, ...types].filter((name) => !isListed(name))).toEqual([]);
    expect(inferred.filter(isListed)).toEqual([]);
  },
);
