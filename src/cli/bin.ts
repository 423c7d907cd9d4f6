#!/usr/bin/env node
import { oneLine } from '../extras/debug/format.js';
import { runCommand } from './command.js';
import { safeLines } from './terminal.js';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', () => process.exit());

// The exit is explicit because the module with the table may have started a timer or a server.
try {
  const { output, warnings = [], exitCode } = await runCommand(process.argv.slice(2));
  for (const warning of warnings) {
    await new Promise((written) => process.stderr.write(`${safeLines([`warning: ${warning}`])}\n`, written));
  }
  process.stdout.write(`${output}\n`, () => process.exit(exitCode));
} catch (error) {
  process.stderr.write(`waymark: ${safeLines([oneLine((error as Error).message)])}\n`, () => process.exit(2));
}
