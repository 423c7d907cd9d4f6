import type { AppOptions, BenchRoute, Fetch } from '../types.ts';

export function app(routes: BenchRoute[], { respond, notFound }: AppOptions): Fetch {
  const patterns = routes.map((route) => ({ route, pattern: new URLPattern({ pathname: route.path }) }));
  return ({ method, url }) => {
    for (const { route, pattern } of patterns) {
      const result = route.method === method && pattern.exec(url);
      if (result) return respond(route, result.pathname.groups);
    }
    return notFound();
  };
}
