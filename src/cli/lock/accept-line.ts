import { groupBy } from '../../schema/json.js';
import { counted } from '../terminal.js';

/** A longer command would bury the break that it belongs to. */
const MAX_NAMES = 5;

/** The line of a report that shows how to accept a break in `routes`. `broken` has the names of all broken routes. */
export function acceptLine(routes: string[], broken: Iterable<string>): string {
  return `  To accept it:  waymark snapshot ${onlyFlags(routes, broken)}`;
}

/**
 * The flags that name these routes, such as `--only a --only b`, cut short after a few. A group stands for several of them,
 * unless it holds another route that is `broken`.
 */
export function onlyFlags(routes: string[], broken: Iterable<string>): string {
  const own = new Set(routes);
  const groupsOfOthers = new Set([...broken].filter((name) => !own.has(name)).flatMap(groupsOf));
  const memberships = groupBy([...own].flatMap(groupsOf), (group) => group);
  const countIn = (group: string) => memberships.get(group)?.length ?? 0;
  // Of the groups that hold the most of them, the innermost takes the fewest other routes along.
  const nameFor = (route: string) => {
    const groups = groupsOf(route).filter((group) => !groupsOfOthers.has(group) && countIn(group) > 1);
    return groups.findLast((group) => countIn(group) === countIn(groups[0] ?? '')) ?? route;
  };
  const names = [...new Set([...own].map(nameFor))];

  const flags = names.slice(0, MAX_NAMES).map(onlyFlag).join(' ');
  const more = counted(names.length - MAX_NAMES, 'more name');
  return names.length > MAX_NAMES ? `${flags} (and ${more}; check --json lists them)` : flags;
}

/** Whether a route has this name, or lies in this group. */
export function isWithin(name: string, nameOrGroup: string): boolean {
  return name === nameOrGroup || name.startsWith(`${nameOrGroup}.`);
}

/** The groups that a name lies in, the outermost first: `api` and `api.posts` for `api.posts.show`. */
export function groupsOf(name: string): string[] {
  return [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));
}

/** `--only post`, quoted where a shell would change the name or take it for a flag. */
function onlyFlag(name: string): string {
  return /^\w[\w./:@-]*$/.test(name) ? `--only ${name}` : `--only='${name.replaceAll("'", "'\\''")}'`;
}

/** The first of some names, and how many follow: `"post" and 2 more`. */
export function someNames([first, ...others]: string[]): string {
  return others.length > 0 ? `"${first}" and ${others.length.toLocaleString('en')} more` : `"${first}"`;
}
