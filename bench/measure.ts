import { type OpenJob, RUNTIMES } from './runtimes.ts';
import type { Job } from './types.ts';

const TURNS = 12;
const COPIES = 3;

/** Kilobytes that one more app adds to the heap. The first pays for the library's code. */
async function weigh({ turn, heapUsed }: OpenJob): Promise<number> {
  await turn();
  const before = await heapUsed();
  for (let copy = 0; copy < COPIES; copy++) await turn();
  return ((await heapUsed()) - before) / COPIES / 1000;
}

/**
 * The best figure of each subject, since noise only ever adds. In a round each has a new process, and they take short
 * turns, so that a slow moment of the machine falls on all of them.
 */
export async function measure(
  job: Job,
  subjects: string[],
  runtime: string,
  rounds: number,
): Promise<Record<string, number>> {
  const best: Record<string, number> = {};
  const isTimed = job.work !== 'hold' && job.work !== 'start';
  // A start gives one sample for each process, so it needs more of them. A heap is weighed once.
  for (let round = 0; round < (isTimed ? rounds : job.work === 'start' ? rounds * 3 : 1); round++) {
    const processes = new Map<string, OpenJob>();
    try {
      for (let turn = 0; turn < (isTimed ? TURNS : 1); turn++) {
        for (const subject of subjects) {
          if (turn === 0) processes.set(subject, await RUNTIMES[runtime]!({ ...job, subject }));
          const opened = processes.get(subject)!;
          const figure = await (job.work === 'hold' ? weigh(opened) : opened.turn());
          best[subject] = Math.min(figure, best[subject] ?? figure);
        }
      }
    } finally {
      await Promise.all([...processes.values()].map(({ close }) => close()));
    }
  }
  return best;
}
