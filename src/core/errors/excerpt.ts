/** The start of a text that may be very long. */
export function excerpt(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}
