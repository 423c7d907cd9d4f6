import { debugRoutes } from 'waymark/debug';
import type { AppOptions, BenchRoute, Fetch } from '../types.ts';
import { app as plainApp } from './waymark.ts';

export function app(routes: BenchRoute[], options: AppOptions): Fetch {
  return plainApp(routes, options, [debugRoutes({ allow: () => false })]);
}
