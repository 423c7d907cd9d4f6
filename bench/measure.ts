import { availableParallelism } from 'node:os';
import { type OpenJob, RUNTIMES } from './runtimes.ts';
import type { Job } from './types.ts';

const TURNS = 9;
const STARTS_PER_ROUND = 3;
const COPIES = 3;

type Figures = Record<string, number>;
type Open = (subject: string) => Promise<OpenJob>;

/** Of two in the middle, it gives the lower. */
export function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[(numbers.length - 1) >> 1]!;
}

/** One round of a job: a figure for each subject, from processes that are new. */
export function measure(job: Job, subjects: string[], runtime: string): Promise<Figures> {
  const open: Open = (subject) => RUNTIMES[runtime]!({ ...job, subject });
  if (job.work === 'start') return timeStarts(subjects, open);
  return withProcesses(subjects, open, job.work === 'hold' ? measureHeaps : timeInTurns);
}

/** Starts the subjects' processes and sets their jobs up, on all cores. Nothing is timed until all are ready. */
async function withProcesses(
  subjects: string[],
  open: Open,
  use: (processes: Map<string, OpenJob>) => Promise<Figures>,
): Promise<Figures> {
  const opened = new Map<string, OpenJob>();
  const waiting = subjects.values();
  async function openNext(): Promise<void> {
    for (const subject of waiting) {
      opened.set(subject, await open(subject));
      await opened.get(subject)!.setUp();
    }
  }
  try {
    const outcomes = await Promise.allSettled(Array.from({ length: availableParallelism() }, openNext));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    return await use(new Map(subjects.map((subject) => [subject, opened.get(subject)!])));
  } finally {
    await Promise.all([...opened.values()].map(({ close }) => close()));
  }
}

/** Each subject's median turn. The turns are short and alternate, so that a slow moment of the machine falls on all. */
async function timeInTurns(processes: Map<string, OpenJob>): Promise<Figures> {
  const times = new Map([...processes.keys()].map((subject) => [subject, [] as number[]]));
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [subject, opened] of processes) times.get(subject)!.push(await opened.turn());
  }
  return Object.fromEntries([...times].map(([subject, own]) => [subject, median(own)]));
}

/** Each subject's median start. A process can start only once, so this takes several. */
async function timeStarts(subjects: string[], open: Open): Promise<Figures> {
  async function startEach(processes: Map<string, OpenJob>): Promise<Figures> {
    const times: Figures = {};
    for (const [subject, opened] of processes) times[subject] = await opened.turn();
    return times;
  }
  const starts: Figures[] = [];
  while (starts.length < STARTS_PER_ROUND) starts.push(await withProcesses(subjects, open, startEach));
  return Object.fromEntries(subjects.map((subject) => [subject, median(starts.map((times) => times[subject]!))]));
}

/** Kilobytes that one more app adds to the heap. The first pays for the library's code. */
async function measureHeaps(processes: Map<string, OpenJob>): Promise<Figures> {
  const sizes = [...processes].map(async ([subject, { turn, heapUsed }]) => {
    await turn();
    const before = await heapUsed();
    for (let copy = 0; copy < COPIES; copy++) await turn();
    return [subject, ((await heapUsed()) - before) / COPIES / 1000];
  });
  return Object.fromEntries(await Promise.all(sizes));
}
