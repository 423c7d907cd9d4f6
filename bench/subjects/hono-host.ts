import type { AppOptions, BenchRoute, Fetch } from '../types.ts';
import { app as honoApp } from './hono.ts';

/** Hono, after the one read of the `Host` header that waymark's check needs. On workerd that read is costly. */
export function app(routes: BenchRoute[], options: AppOptions): Fetch {
  const fetch = honoApp(routes, options);
  return (request) => (request.headers.get('host') ? fetch(request) : options.notFound());
}
