import type { Command } from './arguments.js';
import { FLAGS, type Flag, type FlagName } from './flags.js';

/** `waymark --help`. */
export function overview(commands: Command[]): string {
  return `Shows and checks the routes of a waymark app.

Usage:
${twoColumns(commands.map((command) => [usageOf(command), command.summary]))}

Options:
${describeFlags(['from', 'json', 'help', 'version'])}

Exit status: 0 on success, 1 if no route matches or something is broken, 2 for any error.`;
}

/** `waymark <command> --help`. */
export function commandHelp(command: Command): string {
  return `Usage: ${usageOf(command)}

${command.summary}.

${describeFlags(command.flags)}

Exit status: ${command.exitStatus}, 2 for any error.`;
}

function usageOf({ name, argument, selectedBy }: Command): string {
  return ['waymark', name, argument?.usage, selectedBy && flagUsage(selectedBy)].filter(Boolean).join(' ');
}

function flagUsage(name: FlagName): string {
  const { short, value }: Flag = FLAGS[name];
  return [short && `-${short},`, `--${name}`, value].filter(Boolean).join(' ');
}

function describeFlags(names: FlagName[]): string {
  return twoColumns(
    names.map((name) => {
      const { help, multiple }: Flag = FLAGS[name];
      return [flagUsage(name), multiple ? `${help}. May be repeated` : help];
    }),
  );
}

function twoColumns(rows: [term: string, text: string][]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  const indent = ' '.repeat(width + 4);
  return rows.map(([term, text]) => `  ${term.padEnd(width)}  ${text.replaceAll('\n', `\n${indent}`)}`).join('\n');
}
