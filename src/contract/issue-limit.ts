/*
 * Schema libraries collect every issue, at some hundred bytes each, and Standard Schema has no way to stop them. The 1 MB
 * body `[{},{},…]` has 1.7 million for a list of five-field objects, which is far more than a Worker's 128 MB can hold.
 *
 * So input that could have too many issues is first run through its schema slice by slice, only to count them. The library
 * itself is the judge, since a JSON Schema shows no refinement, coercion or fallback. If the count stays within the limit,
 * the whole is run as any other input is, and that result alone stands.
 */

import type { SchemaIssue, SchemaResult, StandardSchema } from '../core/route/schema-types.js';
import { MAX_ISSUES, pathOf } from '../schema/input-error.js';
import { readerOf } from '../schema/reader/schema-reader.js';
import { runSchema } from '../schema/run/run-schema.js';
import { markHandled } from '../schema/run/thenable.js';
import { type Path, type Slice, slicesOf } from './slices.js';
import { type Container, countValues, isContainer, longestPath, profileOf, Scale } from './weight.js';

/** Input with no more values than this is not weighed, so a small request never pays for the schema's conversion. */
const FEW_VALUES = 100;
/** Smaller slices would be mostly outline. */
const MIN_SLICE_VALUES = 500;
/** An outline causes a few issues of its own. More than this come from a refinement that chooses its own paths. */
const MAX_OUTLINE_ISSUES = 200;
/** Where zod 4, zod 3, valibot and arktype keep the issues of a union's members, inside the union's one issue. */
const NESTED_ISSUES = ['errors', 'unionErrors', 'issues'];

interface Tally {
  count: number;
  /** The first issues, with their paths in the whole. */
  examples: SchemaIssue[];
}

/** Runs a schema on a request's input, unless that would give more than `maxIssues` issues. */
export function runWithinLimit(
  schema: StandardSchema,
  input: unknown,
  maxIssues: number,
): SchemaResult | Promise<SchemaResult> {
  if (!isContainer(input) || countValues(input, FEW_VALUES) <= FEW_VALUES) return runSchema(schema, input);
  const profile = profileOf(readerOf(schema));
  const scale = new Scale(profile);
  const limit = Math.ceil(maxIssues / issueSize(longestPath(input)));
  const maxWeight = Math.max(limit / 2, MIN_SLICE_VALUES * profile.leafWeight);
  if (scale.weigh(input) <= maxWeight) return runSchema(schema, input);

  async function runAfterSlices(whole: Container): Promise<SchemaResult> {
    let examples: SchemaIssue[] = [];
    // Slicing can cause issues of its own. Without a long list, its object fits no member of a union, and with a shortened
    // one, references into it dangle. So input is rejected only if it has too many issues either way.
    for (const heavyEntries of ['omit', 'shorten'] as const) {
      const slices = slicesOf(whole, { scale, maxWeight, firstItems: profile.firstItems, heavyEntries });
      const tally = await tallyIssues(schema, slices, limit);
      if (tally.count <= limit) return runSchema(schema, whole);
      examples = tally.examples;
    }
    return { issues: [...examples, { message: `Checking stopped after more than ${limit} issues (maxIssues).` }] };
  }

  const pending = runAfterSlices(input);
  markHandled(pending);
  return pending;
}

/**
 * The memory of an issue with a path of this length, relative to a usual one. It is fitted to the worst case: a recursive
 * zod schema copies each issue and its path at every level, to 2 kB at 8 levels and 65 kB at 124.
 */
function issueSize(pathLength: number): number {
  return Math.max(1, (pathLength / 5) ** 1.3);
}

/** Stops once the count is past `limit`. */
async function tallyIssues(schema: StandardSchema, slices: Iterable<Slice>, limit: number): Promise<Tally> {
  const tally: Tally = { count: 0, examples: [] };
  for (const slice of slices) {
    await addSlice(tally, schema, slice);
    if (tally.count > limit) break;
  }
  return tally;
}

/** A function of its own, so that one slice's issues can be freed before the next one's are made. */
async function addSlice(tally: Tally, schema: StandardSchema, { value, locate }: Slice): Promise<void> {
  let result: SchemaResult;
  try {
    result = await runSchema(schema, value);
  } catch {
    // A refinement may throw for lack of the rest. If it throws for the whole too, that error is reported.
    return;
  }
  let others = 0;
  for (const issue of result.issues ?? []) {
    const ownCount = countOwn(issue, [], locate);
    tally.count += ownCount;
    if (ownCount === 0) others++;
    // One place is left for the issue that names the limit.
    const path = tally.examples.length < MAX_ISSUES - 1 && locate(pathOf(issue));
    if (path) tally.examples.push({ path, message: issue.message });
  }
  if (others > MAX_OUTLINE_ISSUES) tally.count += others;
}

/** How many issues lie in a slice's own entries. A union has one issue, with those of all its members inside. */
function countOwn(found: unknown, unionPath: Path, locate: Slice['locate']): number {
  if (Array.isArray(found)) {
    return found.reduce((count: number, issue) => count + countOwn(issue, unionPath, locate), 0);
  }
  if (typeof found !== 'object' || found === null) return 0;
  const path = pathOf(found);
  const fullPath = [...unionPath, ...path];
  // In zod 4 and valibot, a member's paths start at its union. In zod 3 and arktype, they start at the top.
  const isOwn = (locate(fullPath) ?? locate(path)) !== undefined;
  const key = NESTED_ISSUES.find((name) => name in found);
  return Number(isOwn) + (key ? countOwn(Reflect.get(found, key), fullPath, locate) : 0);
}
