/*
 * Runs the web-platform-tests URLPattern cases that apply to a router: npm run conformance -- urlpatterntestdata.json
 */

import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { defineRoutes } from 'waymark';

function readCases(file) {
  try {
    if (!file) throw new Error('no file was given');
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')).filter(applies);
  } catch (error) {
    console.error(
      `Could not read the cases (${error.message}).\nUsage: npm run conformance -- urlpatterntestdata.json`,
    );
    process.exit(2);
  }
}

function applies({ pattern, inputs, expected_obj }) {
  const pathOf = (list) => list?.length === 1 && Object.keys(list[0]).join() === 'pathname' && list[0].pathname;
  return /^\/(?!\/)/.test(pathOf(pattern)) && (expected_obj === 'error' || /^\//.test(pathOf(inputs)));
}

function expected({ expected_obj, expected_match }) {
  if (expected_obj === 'error') return 'bad-pattern';
  if (!expected_match) return undefined;
  const groups = Object.entries(expected_match.pathname.groups).filter(([, value]) => value !== null);
  return Object.fromEntries(groups.map(([name, value]) => [name, decodeURIComponent(value)]));
}

function actual({ pattern, inputs }) {
  try {
    return defineRoutes({ route: pattern[0].pathname }).findRoute(inputs?.[0].pathname ?? '/')?.params;
  } catch (error) {
    return error.code ?? `${error}`;
  }
}

/** URLPattern tells `%c3` from `%C3`. waymark matches the normalized path, where they are one. */
function differsByDesign({ pattern, inputs }) {
  const [{ pathname }] = pattern;
  return /%[\da-f]?[a-f]/.test(pathname) && !!inputs && decodeURI(pathname) === decodeURI(inputs[0].pathname);
}

const cases = readCases(process.argv[2]);
const counts = { passed: 0, 'differ by design': 0, failed: 0 };
for (const each of cases) {
  const [wanted, got] = [expected(each), actual(each)];
  if (isDeepStrictEqual(got, wanted)) counts.passed++;
  else if (differsByDesign(each) && isDeepStrictEqual(got, {})) counts['differ by design']++;
  else {
    counts.failed++;
    console.log('FAILED', each.pattern[0].pathname, 'on', each.inputs?.[0].pathname, { wanted, got });
  }
}
const summary = Object.entries(counts).map(([label, count]) => `${count} ${label}`);
console.log(`${cases.length} cases apply: ${summary.join(', ')}.`);
process.exitCode = counts.failed > 0 || cases.length === 0 ? 1 : 0;
