/** `shortcut.ts` for Workers and browsers: every search takes the one way. */
export function shortcut(): undefined {
  return undefined;
}
