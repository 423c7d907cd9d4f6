import { accepts, isRepeated, type Part, quote, type Route } from '../../extras/core.js';
import { shapeOf } from '../examples/examples.js';
import type { Warning } from './findings.js';
import type { Candidate, Requests } from './requests.js';
import type { Today } from './verdict.js';

/** For a locked route with no break: a warning, if something has changed and the examples may not stand for all URLs. */
export function doubts(source: Route, { table, heirs }: Today, requests: Requests): Warning[] {
  const { neighbours, isComplete } = requests.sample(source);
  const isTodays = ({ route }: Candidate) => table.all[route.order] === route;
  const keyOf = (each: Candidate) =>
    `${each.route.methods} ${shapeOf(each)} ${each.route.movedTo && shapeOf(each.route.movedTo)}`;
  const near = [...neighbours];
  const before = new Set(near.filter((each) => !isTodays(each)).map(keyOf));
  const after = new Set(near.filter(isTodays).map(keyOf));
  const changed = near.filter((each) => !(isTodays(each) ? before : after).has(keyOf(each)));
  if (changed.length === 0) return [];

  const own = changed.filter(({ route }) => route === source || heirs.of(source.name).includes(route.name));
  const isRough = (own.length > 0 ? near : changed).some((each) => !requests.examples.isExact(each));
  const reason =
    (isRough && 'a regex has a lookaround, an anchor or a very large count') ||
    (!isComplete && 'they can overlap in too many ways') ||
    (own.some(({ route }) => route.movedTo && isAmbiguous(route.movedTo)) &&
      "the redirect's target can be cut into params in several ways");
  if (!reason) return [];
  const other = [...own, ...changed].find(isTodays)?.route;
  const rival = other ? quote(other.movedTo ?? other) : 'routes';
  const message = `${quote(source)} can't be fully compared with today's ${rival}: ${reason}. The URLs that were tried still arrive.`;
  return [{ kind: 'not-compared', route: source.name, message }];
}

/** Whether a part of several segments could take from another. A link to such a route is refused for some values. */
function isAmbiguous({ path }: Route): boolean {
  const spans = (part: Part) => isRepeated(part) || (!!part.name && ['/', 'a/b'].some((text) => accepts(part, text)));
  const isLoose = (part: Part) => !!part.modifier || spans(part) || (!!part.name && !part.prefix.includes('/'));
  return path.some(spans) && path.filter(isLoose).length > 1;
}
