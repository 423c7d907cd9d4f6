/** A route's group is its name up to the last dot. */
export function groupOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}
