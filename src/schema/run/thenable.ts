/** `instanceof Promise` misses a promise from another realm or library, and any native one once the global is replaced. */
export function isThenable<Value>(value: Value | PromiseLike<Value>): value is PromiseLike<Value> {
  return typeof (value as PromiseLike<Value> | undefined)?.then === 'function';
}

/** Passes a value on: at once, unless it is a promise. */
export function whenSettled<Value, Next>(
  value: Value | PromiseLike<Value>,
  use: (settled: Value) => Next | Promise<Next>,
): Next | Promise<Next> {
  return isThenable(value) ? Promise.resolve(value).then(use) : use(value);
}

/** Keeps a promise that nobody may wait for from ending the process when it rejects. Whoever does wait still gets the error. */
export function markHandled(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}
