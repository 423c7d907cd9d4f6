import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/servers.ts';

const LAYERS = ['pattern', 'route', 'match', 'link', 'table', 'router', 'extras', 'cli'];
const layerOf = (file) => LAYERS.indexOf(file.split('/')[0]);

const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((file) => /\/.*\.ts$/.test(file));

/** Imports of types count too. */
function importsOf(file) {
  const sources = readFileSync(join(ROOT, 'src', file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)\.js'/g);
  return [...sources].map(([, source]) => `${join(dirname(file), source)}.ts`);
}

const imports = files.flatMap((file) => importsOf(file).map((target) => [file, target]));

test('every file lies in a layer, and imports only from its own and those above it', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(imports.filter(([file, target]) => layerOf(target) < 0 || layerOf(target) > layerOf(file))).toEqual([]);
});

test('no files import each other in a circle', () => {
  const left = new Set(files);
  const isLeaf = (file) => !imports.some(([from, target]) => from === file && left.has(target));
  for (let leaf = files.find(isLeaf); leaf; leaf = [...left].find(isLeaf)) left.delete(leaf);
  expect([...left]).toEqual([]);
});
