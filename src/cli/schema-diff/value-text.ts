/*
 * Values and paths as short text for a finding.
 */

import { excerpt } from '../../core/errors/excerpt.js';
import { isObject, mapValues } from '../../schema/json.js';
import type { ValueType } from '../../schema/reader/schema-branches.js';
import { valueSetsOf } from '../../schema/reader/value-sets.js';
import { counted, either } from '../terminal.js';
import type { Step } from './difference.js';

/** An object whose text is longer than this is shown without its last fields. */
const MAX_LENGTH = 60;
const MAX_CHOICES = 5;

export const TYPE_NAMES: Record<ValueType, string> = {
  string: 'a string',
  number: 'a number',
  boolean: 'a boolean',
  null: 'null',
  array: 'an array',
  object: 'an object',
  file: 'a file',
};

/** A value as JSON, in which a long string, list or object is cut short. */
export function formatValue(value: unknown): string {
  if (typeof value === 'string' && value.length > 36) {
    return `${JSON.stringify(excerpt(value, 10))} (${counted(value.length, 'character')})`;
  }
  if (value instanceof Blob) return formatValue(withFilesDescribed(value));
  if (Array.isArray(value)) {
    if (value.length > 4) return `[${formatValue(value[0])}, …] (${counted(value.length, 'item')})`;
    return `[${value.map(formatValue).join(', ')}]`;
  }
  if (!isObject(value)) return JSON.stringify(value);
  const shown: string[] = [];
  for (const [name, field] of Object.entries(value)) {
    const text = formatField(name, formatValue(field));
    if (shown.length > 0 && [...shown, text].join(', ').length > MAX_LENGTH) return `{${shown.join(', ')}, …}`;
    shown.push(text);
  }
  return `{${shown.join(', ')}}`;
}

/** Values as `"a", "b" or "c"`, with only the first few of many. */
export function formatChoices(values: unknown[]): string {
  const rest = values.length > MAX_CHOICES ? [counted(values.length - MAX_CHOICES, 'other value')] : [];
  return either([...values.slice(0, MAX_CHOICES).map(formatValue), ...rest]);
}

/** The part of an example that matters: what lies along the steps, and the tags that tell a union's members apart. */
export function formatExcerpt(value: unknown, [step, ...rest]: Step[]): string {
  if (!step || !Object.hasOwn(Object(value), step.key)) return formatValue(value);
  const { holder, key } = step;
  const inner = formatExcerpt(Object(value)[key], rest);
  if (Array.isArray(value)) {
    return `[${[...(key === 0 ? [] : ['…']), inner, ...(key === value.length - 1 ? [] : ['…'])].join(', ')}]`;
  }
  const isUnion = valueSetsOf(holder.reader).filter(({ type }) => type === 'object').length > 1;
  const tags = isUnion ? [...holder.tags].filter(([name]) => name !== key) : [];
  const shown = [...tags.map(([name, tag]) => formatField(name, formatValue(tag))), formatField(String(key), inner)];
  return `{${[...shown, ...(shown.length < Object.keys(Object(value)).length ? ['…'] : [])].join(', ')}}`;
}

function formatField(name: string, value: string): string {
  return `${JSON.stringify(name)}: ${value}`;
}

/** A copy that JSON can hold, in which each file is its type and size. */
export function withFilesDescribed(value: unknown): unknown {
  if (value instanceof Blob) return { file: value.type, bytes: value.size };
  if (Array.isArray(value)) return value.map(withFilesDescribed);
  return isObject(value) ? mapValues(value, withFilesDescribed) : value;
}

/** Steps as a path, such as `.tags[0].id`. A field of any name is `.*`. */
export function formatPath(steps: Step[]): string {
  const formatStep = ({ key, isAnyName }: Step) => {
    if (isAnyName) return '.*';
    return typeof key === 'string' && /^[\w$-]+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  };
  return steps.map(formatStep).join('');
}
