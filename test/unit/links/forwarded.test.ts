import { expect, test } from 'vitest';
import { forwarded } from 'waymark/links';
import { contextOf } from '../../support/app.ts';

const OWN = 'http://internal:3000';
const origin = forwarded({ hosts: ['app.example', 'api.example:8443', '*.sites.example'] });
const x = (host, proto, port) =>
  Object.entries({ host, proto, port }).flatMap(([name, value]) => (value ? [[`x-forwarded-${name}`, value]] : []));

test.each([
  [[], OWN],
  [x('app.example', 'https'), 'https://app.example'],
  [x('app.example', 'https', '443'), 'https://app.example'],
  [x('APP.example:443', 'HTTPS'), 'https://app.example'],
  [x('app.example', 'http', '8080'), 'http://app.example:8080'],
  [x('app.example, proxy.internal', 'https, http'), 'https://app.example'],
  [x('api.example:8443', 'https'), 'https://api.example:8443'],
  [x('a.sites.example', 'https'), 'https://a.sites.example'],
  [{ forwarded: 'for=192.0.2.1;Proto=https;Host="app.example:8443", host=proxy' }, 'https://app.example:8443'],
  [x('app.example', 'wss'), 'https://app.example'],
  [x('app.example', 'ws'), 'http://app.example'],
  [{ forwarded: 'for=192.0.2.1;proto=https', 'x-forwarded-host': 'app.example' }, 'https://app.example'],
  [x('api.example', 'https'), OWN],
  [x('a.b.sites.example'), OWN],
  [x('other.example'), OWN],
  [x('app.example.other.example'), OWN],
  [x('app.example@other.example'), OWN],
  [x(':123'), OWN],
  [x('app.example:99999'), OWN],
  [x('app.example', 'javascript'), OWN],
  [x('app.example', 'https', '1@other.example'), OWN],
  [x(undefined, 'https'), OWN],
  [{ forwarded: 'host=other.example', 'x-forwarded-host': 'app.example' }, OWN],
  [{ forwarded: ';;="' }, OWN],
  [{ forwarded: 'ext="x;host=b.sites.example;y";host=a.sites.example' }, 'http://a.sites.example'],
  [{ forwarded: 'ext="x,y";host=a.sites.example, host=b.sites.example' }, 'http://a.sites.example'],
  [{ forwarded: 'ext="\\";host=b.sites.example;";host="\\a.sites.example"' }, 'http://a.sites.example'],
  [{ forwarded: 'for=[::1]; host=app.example:8443;; proto=https;' }, 'https://app.example:8443'],
  [{ forwarded: 'ext="x;host=b.sites.example' }, OWN],
  [{ forwarded: 'host=b.sites.example;host=a.sites.example' }, OWN],
  [{ forwarded: 'for=a, host=b.sites.example' }, OWN],
])('%j gives %s', async (headers, expected) => {
  expect((await contextOf(`${OWN}/`, { origin, init: { headers } })).origin).toBe(expected);
});

test('a proxy that keeps a listed Host may send the scheme alone', async () => {
  const c = await contextOf('http://app.example/', { origin, init: { headers: x(undefined, 'https') } });
  expect(c.origin).toBe('https://app.example');
});

test.each([undefined, { hosts: 'app.example' }, { hosts: ['https://app.example'] }, { hosts: ['*'] }])(
  'the options %j are rejected',
  (options) => {
    expect(() => forwarded(options)).toThrow(/`hosts`/);
  },
);

test.each([
  ['x-forwarded', 'http://app.example'],
  ['forwarded', 'https://a.sites.example'],
])('from: %s believes those headers alone', async (from, expected) => {
  const origin = forwarded({ hosts: ['app.example', '*.sites.example'], from });
  const both = [['forwarded', 'host=a.sites.example;proto=https'], ...x('app.example')];
  const others = both.filter(([name]) => !name.startsWith(from));
  expect((await contextOf(`${OWN}/`, { origin, init: { headers: both } })).origin).toBe(expected);
  expect((await contextOf(`${OWN}/`, { origin, init: { headers: others } })).origin).toBe(OWN);
  expect(() => forwarded({ hosts: [], from: from.toUpperCase() })).toThrow(/`from`/);
});
