/*
 * jiti reads the `paths` of the nearest tsconfig.json. In many projects that file only lists `references`, such as
 * tsconfig.worker.json, and those have the `paths`.
 */

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, createPathsMatcher, getTsconfig, parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import type { JitiOptions } from 'jiti';

/** jiti's options for resolving the path aliases in a module, and in those that it imports. */
export function aliasOptions(file: string): Pick<JitiOptions, 'alias' | 'tsconfigPaths'> {
  const nearest = getTsconfig(dirname(file));
  const configs = nearest ? withReferences(nearest) : [];
  const withPaths = configs.filter(({ config }) => config.compilerOptions?.paths);
  // A file that is only imported, and in no `include`, takes the first `paths` that there are.
  const owner = withPaths.find((each) => createFilesMatcher(each)(file)) ?? withPaths[0];
  if (!nearest || !owner || owner === nearest) return { tsconfigPaths: true };
  // The nearest file's own `paths` would come first, and may give the same alias another meaning.
  return { alias: aliasesOf(owner), tsconfigPaths: !withPaths.includes(nearest) };
}

/** A tsconfig, and all that it references at any depth. */
function withReferences(root: TsConfigResult): TsConfigResult[] {
  const found = new Map([[resolve(root.path), root]]);
  for (const { path, config } of found.values()) {
    for (const reference of config.references ?? []) {
      const target = resolve(dirname(path), reference.path);
      const file = target.endsWith('.json') ? target : join(target, 'tsconfig.json');
      if (!found.has(file) && existsSync(file)) found.set(file, { path: file, config: parseTsconfig(file) });
    }
  }
  return [...found.values()];
}

/** `paths` as jiti's aliases, which are prefixes: `"@/*": ["./src/*"]` is `{ '@': '/app/src' }`. */
function aliasesOf(tsconfig: TsConfigResult): Record<string, string> {
  const targetsOf = createPathsMatcher(tsconfig);
  const aliases = Object.keys(tsconfig.config.compilerOptions?.paths ?? {}).flatMap((pattern) => {
    const targets = (targetsOf?.(pattern) ?? []).map((target) => target.replace(/\/\*$/, ''));
    const target = targets.find(existsSync) ?? targets[0];
    return target ? [[pattern.replace(/\/\*$/, ''), target]] : [];
  });
  return Object.fromEntries(aliases);
}
