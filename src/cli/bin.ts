#!/usr/bin/env node
import { oneLine } from '../debug/format.js';
import { runCommand } from './command.js';
import { codeOf, fileProblem } from './files.js';
import { messageOf, safeLines } from './terminal.js';

// `write` hears of a failure through its callback. Without a listener, the same failure would also crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

// The check runs the app's refinements on examples. zod drops some of their promises, and those may reject.
process.on('unhandledRejection', () => {});

// The exit is explicit because the module with the table may have started a timer or a server.
try {
  const { output, warnings = [], exitCode } = await runCommand(process.argv.slice(2));
  for (const warning of warnings) await write(process.stderr, safeLines([`warning: ${warning}`]));
  const failure = await write(process.stdout, output);
  // A reader such as `head` may close the pipe early, which changes nothing about the result.
  if (failure && codeOf(failure) !== 'EPIPE') throw fileProblem('write', 'standard output', failure);
  process.exit(exitCode);
} catch (error) {
  await write(process.stderr, `waymark: ${safeLines([oneLine(messageOf(error))])}`);
  process.exit(2);
}

/** Resolves once the line is written, with the error if it could not be. */
function write(stream: NodeJS.WriteStream, line: string): Promise<Error | null | undefined> {
  return new Promise((resolve) => stream.write(`${line}\n`, resolve));
}
