import { showValue } from '../errors/describe.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { RouteError } from '../errors/route-error.js';

/** The route with a full name, such as `posts.show`. It throws `unknown-route` if there is none. */
export function routeNamed<Route>({ byName }: { byName: ReadonlyMap<string, Route> }, name: string): Route {
  const route = byName.get(name);
  if (route) return route;
  const names = [...byName.keys()];
  // The name of a group, or a route's name without that of its group.
  const related = names.find((other) => other.startsWith(`${name}.`) || other.endsWith(`.${name}`));
  const advice = related ? ` Did you mean "${related}"?` : didYouMean(name, names);
  throw new RouteError('unknown-route', `Unknown route ${showValue(name)}.${advice || ' Pass a name from the table.'}`);
}
