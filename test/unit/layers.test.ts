import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { ROOT } from '../support/servers.ts';

const CORE_LAYERS = ['errors', 'pattern', 'route', 'match', 'link', 'table', 'router'];
const ENTRY_POINTS = Object.keys(manifest.exports).flatMap((entry) => /^\.\/(\w+)$/.exec(entry)?.[1] ?? []);
const MAX_FILES_IN_FOLDER = 22;

const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
const sourceOf = (file) => readFileSync(join(ROOT, 'src', file), 'utf8');
const folderOf = (file) => file.split('/')[0];

/** Imports of types count too. */
function importsOf(file) {
  const sources = sourceOf(file).matchAll(/(?:from |import\()'(\.[^']*)\.js'/g);
  return [...sources].map(([, source]) => `${join(dirname(file), source)}.ts`);
}

const imports = files.flatMap((file) => importsOf(file).map((target) => [file, target]));
const importsFrom = (...folders) => imports.filter(([file]) => folders.includes(folderOf(file)));

test('src/ has the core, the schema code, the CLI and a folder for each entry point', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(readdirSync(join(ROOT, 'src')).sort()).toEqual(['core', 'schema', 'cli', ...ENTRY_POINTS].sort());
  for (const name of ENTRY_POINTS) expect(manifest.exports[`./${name}`].default).toBe(`./dist/${name}/index.js`);
});

test('a layer of the core imports only from itself and the layers before it', () => {
  const layerOf = (file) => (folderOf(file) === 'core' ? CORE_LAYERS.indexOf(file.split('/')[1]) : -1);
  expect(files.filter((file) => folderOf(file) === 'core' && layerOf(file) < 0)).toEqual(['core/index.ts']);
  const inLayers = importsFrom('core').filter(([file]) => file !== 'core/index.ts');
  expect(inLayers.filter(([file, target]) => layerOf(target) < 0 || layerOf(target) > layerOf(file))).toEqual([]);
});

test('the schema code imports only the core', () => {
  expect(importsFrom('schema').filter(([, target]) => !['core', 'schema'].includes(folderOf(target)))).toEqual([]);
});

test("no entry point reaches into another's internals, or into the CLI", () => {
  const isAllowed = ([file, target]) =>
    ['core', 'schema', folderOf(file)].includes(folderOf(target)) ||
    ENTRY_POINTS.some((name) => target === `${name}/index.ts`);
  expect(importsFrom(...ENTRY_POINTS).filter((pair) => !isAllowed(pair))).toEqual([]);
});

test("only an entry point's index re-exports other modules", () => {
  const barrels = files.filter((file) => /^export (?:type )?(?:\*|\{[^}]*\}) from/m.test(sourceOf(file)));
  expect(barrels.sort()).toEqual(['core', ...ENTRY_POINTS].map((name) => `${name}/index.ts`).sort());
  expect(imports.filter(([, target]) => target === 'core/index.ts')).toEqual([]);
});

test('only the CLI imports a Node API', () => {
  expect(files.filter((file) => folderOf(file) !== 'cli' && sourceOf(file).includes("'node:"))).toEqual([]);
});

test('a large folder is divided into subfolders', () => {
  const folders = Map.groupBy(files, (file) => dirname(file));
  expect([...folders.keys()].filter((folder) => folders.get(folder).length > MAX_FILES_IN_FOLDER)).toEqual([]);
});

test('no files import each other in a circle', () => {
  const left = new Set(files);
  const isLeaf = (file) => !imports.some(([from, target]) => from === file && left.has(target));
  for (let leaf = files.find(isLeaf); leaf; leaf = [...left].find(isLeaf)) left.delete(leaf);
  expect([...left]).toEqual([]);
});
