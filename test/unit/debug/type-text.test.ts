import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { typeTextOf } from '../../../src/debug/page/type-text.ts';
import { jsonSchemaOf } from '../../../src/schema/reader/json-schema.ts';

test.each([
  ['string (at most 80 characters)', z.string().max(80)],
  ['string (at most 80 characters)', toStandardJsonSchema(v.pipe(v.string(), v.maxLength(80)))],
  ['string (at most 80 characters)', type('string <= 80')],
  ['string (at least 1 character) | null', z.string().min(1).nullable()],
  [
    'string (exactly 2 characters, matches /^[a-z]+$/)',
    z
      .string()
      .length(2)
      .regex(/^[a-z]+$/),
  ],
  ['string (email, at most 200 characters)', z.email().max(200)],
  ['boolean', z.boolean()],
  ['integer', z.int()],
  ['integer (at least 1)', z.int().positive()],
  ['integer (0 to 100, multiple of 5)', z.int().min(0).max(100).multipleOf(5)],
  ['number (over 0, at most 2.5)', z.number().positive().max(2.5)],
  ['number (under -1)', z.number().lt(-1)],
  ['string[] (1 to 5 items)', z.array(z.string()).min(1).max(5)],
  ['Array<string (at most 9 characters)> (at most 5 items)', z.array(z.string().max(9)).max(5)],
  ['[string, integer (at least 0)]', z.tuple([z.string(), z.int().min(0)])],
  ['file (image/png, at most 1000 bytes)', z.file().mime('image/png').max(1000)],
  ['"a" | "b"', z.enum(['a', 'b'])],
])('a schema is shown with its limits: %s', (text, schema) => {
  expect(typeTextOf(jsonSchemaOf(schema, 'input'))).toBe(text);
});
