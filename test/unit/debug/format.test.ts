import { expect, test, vi } from 'vitest';
import { defineRoutes } from 'waymark';
import { formatRoutes, printRoutes } from 'waymark/debug';

test('printRoutes logs an aligned table', () => {
  const routes = defineRoutes({
    root: 'GET /',
    widgets: { route: 'GET|POST /widgets', doc: 'All\nof them' },
    widget: { route: 'GET /widgets/:widget-id', doc: '部品', meta: { cache: 60 } },
  });
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  printRoutes(routes, '/widgets');
  const [[text]] = log.mock.calls;
  log.mockRestore();
  expect(text.split('\n')).toEqual([
    'NAME     METHODS   PATTERN              DOC          META',
    'widgets  GET|POST  /widgets             All of them',
    'widget   GET       /widgets/:widget-id  部品         {"cache":60}',
  ]);
});

test('formatRoutes copes with no routes, and with meta that is no JSON', () => {
  const meta = { big: 1n };
  meta.self = meta;
  const routes = defineRoutes({ a: { route: '/a', meta } });
  expect(formatRoutes(routes, '/b')).toBe('No routes.');
  expect(formatRoutes(routes)).toContain('{"big":"1","self":"[circular]"}');
});
