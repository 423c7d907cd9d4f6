import { readFile } from 'node:fs/promises';
import { type CommandResult, readArguments } from './arguments.js';
import { COMMANDS } from './commands.js';
import { commandHelp, overview } from './help.js';

/** Runs the command line. What it throws has a message fit to show. */
export async function runCommand(args: string[]): Promise<CommandResult> {
  const invocation = readArguments(args, COMMANDS);
  switch (invocation.kind) {
    case 'version':
      return { output: await readVersion(), exitCode: 0 };
    case 'help': {
      const forms = COMMANDS.filter(({ name }) => name === invocation.topic);
      return { output: forms.length > 0 ? forms.map(commandHelp).join('\n\n') : overview(COMMANDS), exitCode: 0 };
    }
    case 'run':
      return invocation.command.run(invocation.options);
  }
}

async function readVersion(): Promise<string> {
  return JSON.parse(await readFile(new URL('../../package.json', import.meta.url), 'utf8')).version;
}
