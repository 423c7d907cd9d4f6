/*
 * What goes in and comes out. With `toStandardJsonSchema`, waymark can see a schema's types: it makes numbers of the text
 * in a form or a query, and describes them in OpenAPI.
 */

import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';

const NAME = 'Give a name of up to 80 characters.';
const PRICE = 'Give a price such as 12.50, under a million.';

const id = v.pipe(v.number(), v.integer(), v.minValue(1));
const name = v.pipe(v.string(NAME), v.trim(), v.nonEmpty(NAME), v.maxLength(80, NAME), v.examples(['Eccentric cam']));
const description = v.pipe(v.string(), v.trim(), v.maxLength(500, 'Keep the description to 500 characters.'));
const price = v.pipe(
  v.number(PRICE),
  v.minValue(0, PRICE),
  v.maxValue(999_999.99, PRICE),
  v.check((dollars) => Number(dollars.toFixed(2)) === dollars, 'Give a price in whole cents.'),
  v.description('In dollars, with up to two decimals'),
  v.examples([12.5]),
);
const q = v.optional(v.pipe(v.string(), v.description('Part of a name or description, in any letter case')), '');
const widget = v.object({ id, name, description, price });
const newWidget = v.object({ name, description: v.optional(description, ''), price }, 'This is required.');

export const ById = toStandardJsonSchema(v.object({ id }));

export const Search = toStandardJsonSchema(v.object({ q }));

export const PagedSearch = toStandardJsonSchema(
  v.object({
    q,
    after: v.optional(v.pipe(id, v.description('The last id of the page before'))),
    limit: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(100)), 20),
  }),
);

export const NewWidget = toStandardJsonSchema(newWidget);
export type NewWidget = v.InferOutput<typeof newWidget>;

export const WidgetChanges = toStandardJsonSchema(v.partial(v.object({ name, description, price })));

export const Widget = toStandardJsonSchema(widget);

export const WidgetPage = toStandardJsonSchema(
  v.object({
    widgets: v.array(widget),
    next: v.nullable(v.pipe(v.string(), v.url(), v.description('The next page, if there is one'))),
  }),
);

export const PriceChange = toStandardJsonSchema(v.object({ id, price }));

export const LastEvent = toStandardJsonSchema(
  v.object({
    'last-event-id': v.optional(v.pipe(v.number(), v.integer(), v.description('Resume after this event')), 0),
  }),
);
