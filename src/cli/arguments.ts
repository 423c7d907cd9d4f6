import { parseArgs } from 'node:util';
import { didYouMean } from '../core/errors/did-you-mean.js';
import { FLAGS, type FlagName, isFlagName } from './flags.js';
import type { TrailingSlash } from './table/follow.js';
import { either, messageOf } from './terminal.js';

const FORMATS = ['list', 'json', 'sitemap', 'csv', 'log'] as const;
const MAX_LIMIT = 10_000;

export type SourceFormat = (typeof FORMATS)[number];
type Values = ReturnType<typeof parse>['values'];

/** The command line's flags, checked and with their defaults. */
export interface Options extends Omit<Values, 'limit' | 'format'> {
  /** What follows the command's name, such as the path after `find-route`. */
  argument: string;
  method: string;
  trailingSlash: TrailingSlash;
  limit: number;
  format: SourceFormat | undefined;
}

/** What a command prints, and how the process ends. */
export interface CommandResult {
  output: string;
  /** For standard error, where `output` is a file's content. */
  warnings?: string[];
  exitCode: number;
}

export interface Command {
  name: string;
  /** The flag that picks this entry over another of the same name, as in `check --urls`. */
  selectedBy?: FlagName;
  /** The one word that may follow the name. `required` describes it, if it can't be left out. */
  argument?: { usage: string; required?: string };
  summary: string;
  flags: FlagName[];
  /** What 0 and 1 mean. 2 is always an error. */
  exitStatus: string;
  run(options: Options): Promise<CommandResult>;
}

export type Invocation =
  | { kind: 'version' }
  | { kind: 'help'; topic: string | undefined }
  | { kind: 'run'; command: Command; options: Options };

/** What a command line asks for. It throws a usage error for anything that is wrong with it. */
export function readArguments(args: string[], commands: Command[]): Invocation {
  const { values, positionals } = parse(args);
  const [name, ...words] = positionals;
  if (values.help) return { kind: 'help', topic: name };
  if (name === 'help') return { kind: 'help', topic: words[0] };
  if (values.version) return { kind: 'version' };

  const command = findCommand(name, values, commands);
  checkWords(command, words);
  checkFlags(command, values, commands);
  return { kind: 'run', command, options: readOptions(values, words[0] ?? '') };
}

function parse(args: string[]) {
  // A lenient first pass finds a mistyped flag, for which Node's own error has no suggestion.
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || isFlagName(token.name)) continue;
    const known = Object.keys(FLAGS).map((name) => `--${name}`);
    throw usageError(`Unknown option "${token.rawName}".${didYouMean(token.rawName, known)}`);
  }
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [firstSentence] = messageOf(error).split(/\.(?:\s|$)/);
    throw usageError(`${firstSentence}.`);
  }
}

function findCommand(name: string | undefined, values: Values, commands: Command[]): Command {
  const command = commands.findLast((each) => each.name === name && (!each.selectedBy || each.selectedBy in values));
  if (command) return command;
  const names = [...new Set(commands.map((each) => each.name))];
  const choices = ` Use ${either(names)}.`;
  if (name === undefined) throw usageError(`No command given.${choices}`);
  throw usageError(`Unknown command "${name}".${didYouMean(name, names) || choices}`);
}

function checkWords({ name, argument }: Command, words: string[]): void {
  const extra = words[argument ? 1 : 0];
  if (extra !== undefined) {
    const hint = name === 'check' ? '; put --urls before each file' : '';
    throw usageError(`${name} takes ${argument ? 'one' : 'no'} argument, but "${extra}" follows it${hint}.`);
  }
  if (argument?.required && !words[0]) throw usageError(`${name} needs ${argument.required}.`);
}

function checkFlags(command: Command, values: Values, commands: Command[]): void {
  const title = ({ name, selectedBy }: Command) => (selectedBy ? `${name} --${selectedBy}` : name);
  for (const flag of Object.keys(values).filter(isFlagName)) {
    if (!command.flags.includes(flag)) {
      const owners = commands.filter(({ flags }) => flags.includes(flag)).map(title);
      const alternatives = commands.filter(({ name }) => name === command.name).flatMap(({ flags }) => flags);
      const hint = didYouMean(
        `--${flag}`,
        alternatives.map((name) => `--${name}`),
      );
      throw usageError(`--${flag} goes with ${either(owners)}, not ${title(command)}.${hint}`);
    }
    if ([values[flag]].flat().includes('')) throw usageError(`--${flag} is empty. Give it a value.`);
  }
}

function readOptions(values: Values, argument: string): Options {
  const { from, url, urls = [], method = 'GET', limit = '50' } = values;
  const format = choice('format', values.format, FORMATS);
  const trailingSlash = choice('trailing-slash', values['trailing-slash'], ['redirect', 'strict']) ?? 'redirect';
  if (from !== undefined && url !== undefined) throw usageError('Give --from or --url, not both.');
  if (!/^[a-z][a-z-]*$/i.test(method)) throw usageError(`--method is an HTTP method such as POST, not "${method}".`);
  if (!/^\d+$/.test(limit) || Number(limit) > MAX_LIMIT) {
    throw usageError(`--limit is a number up to ${MAX_LIMIT}, not "${limit}".`);
  }
  if (values.column && format && format !== 'csv') throw usageError(`--column goes with --format csv, not ${format}.`);
  if (urls.indexOf('-') !== urls.lastIndexOf('-')) throw usageError('Standard input can be read only once.');
  return { ...values, argument, method: method.toUpperCase(), trailingSlash, limit: Number(limit), format };
}

function choice<const Word extends string>(
  flag: FlagName,
  given: string | undefined,
  words: readonly Word[],
): Word | undefined {
  const word = words.find((each) => each === given?.toLowerCase());
  if (word || given === undefined) return word;
  throw usageError(`--${flag} is ${either(words)}, not "${given}".${didYouMean(given, words)}`);
}

function usageError(problem: string): Error {
  return new Error(`${problem} See waymark --help.`);
}
