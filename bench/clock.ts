/*
 * Timing that is exact on workerd too, whose clock ticks in whole milliseconds.
 */

/** Waits for the clock's next tick, and says how many looks at it that took. */
function nextTick(): { time: number; looks: number } {
  const start = performance.now();
  for (let looks = 1; ; looks++) {
    const time = performance.now();
    if (time !== start) return { time, looks };
  }
}

/** Milliseconds that some work takes. It starts at a tick, and what is left of its last tick is counted in looks at the clock. */
export async function timeOf(work: () => unknown): Promise<number> {
  // The first waits are slow, until the engine has compiled them.
  for (let tick = 0; tick < 2; tick++) nextTick();
  const start = nextTick();
  await work();
  const [end, next] = [nextTick(), nextTick()];
  return end.time - start.time - (next.time - end.time) * Math.min(1, end.looks / next.looks);
}
