/** What a route's responses have for a status. The status beats its range, which beats `default`. */
export function forStatus<Value>(responses: Readonly<Record<string, Value>>, status: number): Value | undefined {
  return responses[status] ?? responses[`${Math.floor(status / 100)}XX`] ?? responses.default;
}
