/** The hostname of a URL as a URL parser writes it, less a dot at its end. It is empty if the parser finds none. */
export function hostnameOf(url: string): string {
  return URL.canParse(url) ? new URL(url).hostname.replace(/\.$/, '') : '';
}

/** Whether a URL would have just this hostname. */
export function isHostname(hostname: string): boolean {
  return /^[\w.-]+$/.test(hostname) && hostnameOf(`http://${hostname}`) === hostname;
}
