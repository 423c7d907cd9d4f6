import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';

// Each name here is a promise. Add to the list, but never take from it.
const PROMISED = {
  '.': {
    values: 'HttpError RouteError createRouter defineRoutes encodeQuery group resource withHeaders withMiddleware',
    types: `Answer AnyRoutes BaseContext Context DefineRoutesOptions Group Guarded Handler Handlers Middleware MiddlewareContext Next
      ParamValue PathOptions Query Register ResourceAction ResourceOptions RouteDefinition RouteErrorCode RouteInfo
      RouteMatch RouteName RouteParams RouteTable Router RouterOptions Routes UrlOptions`,
  },
  './debug': { values: 'debugRoutes formatRoutes printRoutes', types: 'DebugRoutesOptions' },
  './links': {
    values: `actionUrl assetUrl currentUrl forwarded fullUrl previousUrl redirect redirectBack secureAssetUrl secureUrl
      urlTo`,
    types: 'ForwardedOptions RedirectOptions UrlToOptions',
  },
  './middleware': { values: 'cors mount', types: 'CorsOptions' },
  './models': {
    values: 'byMember byType modelLinks namedPath',
    types: 'ModelLinkOptions ModelLinks ModelLinksOptions',
  },
  './signed': { values: 'requireSignature signedUrl', types: 'RequireSignatureOptions SignedUrlOptions' },
};

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

test('the entry points are those promised', () => {
  expect(Object.keys(manifest.exports)).toEqual([...Object.keys(PROMISED), './package.json']);
});

test.each(Object.keys(PROMISED))('%s exports what is promised, and the reference has each name', async (entry) => {
  const [values, types] = [PROMISED[entry].values.split(/\s+/), PROMISED[entry].types.split(/\s+/)];
  expect(Object.keys(await import(`waymark${entry.slice(1)}`)).sort()).toEqual(values);

  const lists = read(manifest.exports[entry].types).replace(/from '.*'/g, '');
  expect(lists).not.toContain('*');
  const declared = lists.match(/\w+/g).filter((word) => word !== 'export' && word !== 'type');
  expect(declared.sort()).toEqual([...values, ...types].sort());

  const reference = read('docs/api.md');
  expect(declared.filter((name) => !new RegExp(`\`(?:new |await )?${name}\\b`).test(reference))).toEqual([]);
});
