/*
 * The pages of the manual, and the code in them.
 */

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './servers.ts';

const docs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' });
export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...docs.filter((file) => file.endsWith('.md')).map((file) => `docs/${file}`),
];

/** A page whose code imports the files of another page. */
const BUILDS_ON: Record<string, string> = { 'docs/recipes/testing.md': 'docs/recipes/features.md' };

type Files = Record<string, string>;

/** What a reader has typed up to a `console` block, and that block's commands with the output that it shows. */
export interface Step {
  files: Files;
  commands: { line: string; output: string }[];
}

/**
 * A page as a reader follows it. The last step has the final files, and no commands.
 *
 * - A block that opens with a comment such as `// name.ts` or `# name.toml` is that file, in place of an earlier one.
 * - Any other `ts` block continues the last TypeScript file, or `page.ts`.
 * - A `diff` block edits the file that it names.
 * - A `ts skip` block needs a package that the project doesn't install, and is left out.
 */
export function stepsOf(page: string): Step[] {
  const steps: Step[] = [];
  const files = BUILDS_ON[page] ? samplesOf(BUILDS_ON[page]) : {};
  let current = 'page.ts';
  for (const [, language, text = ''] of readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(.+?)\n(.*?)^```/gms)) {
    const name = /^(?:\/\/|#) ([\w/.-]*\.\w+)\n/.exec(text)?.[1];
    if (language === 'console') steps.push({ files: { ...files }, commands: commandsOf(text) });
    else if (language === 'diff' && name) files[name] = patched(files[name] ?? '', text);
    else if (language === 'ts' && !name) files[current] = (files[current] ?? '') + text;
    else if (language !== 'ts skip' && name) files[name] = text;
    if (language === 'ts' && name) current = name;
  }
  return [...steps, { files, commands: [] }];
}

/** A page's files, as they are at its end. */
export function samplesOf(page: string): Files {
  return stepsOf(page).at(-1)?.files ?? {};
}

function commandsOf(transcript: string): Step['commands'] {
  const [, ...commands] = transcript.split(/^\$ /m);
  return commands.map((command) => {
    const [line = '', ...output] = command.split('\n');
    return { line, output: output.join('\n').trim() };
  });
}

function patched(file: string, diff: string): string {
  let result = file;
  for (const hunk of diff.replace(/.*\n/, '').split('@@\n')) {
    const before = hunk.replace(/^\+.*\n/gm, '').replace(/^./gm, '');
    const after = hunk.replace(/^-.*\n/gm, '').replace(/^./gm, '');
    if (!result.includes(before)) throw new Error(`A diff changes lines that its file lacks:\n${before}`);
    result = result.replace(before, () => after);
  }
  return result;
}
