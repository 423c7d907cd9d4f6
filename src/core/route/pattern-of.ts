/** A route as a table writes it, without its methods. */
export function patternOf({ host, path }: { host?: string; path: string }): string {
  return host ? `//${host}${path}` : path;
}
