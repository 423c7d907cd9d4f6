/*
 * What goes in and comes out. With `toStandardJsonSchema`, waymark can see a schema's types: it makes numbers of the text
 * in a form or a query, and describes them in OpenAPI.
 */

import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { MAX_PHOTO_BYTES } from './photos.ts';
import type { Text } from './texts.ts';

// As a `Text`, each is sure to have a translation.
const NAME: Text = 'Give a name of up to 80 characters.';
const DESCRIPTION: Text = 'Keep the description to 500 characters.';
const PRICE: Text = 'Give a price such as 12.50, under a million.';
const CENTS: Text = 'Give a price in whole cents.';
const REQUIRED: Text = 'This is required.';
const NO_PHOTO: Text = 'Choose a PNG, JPEG or WebP picture.';
const LARGE_PHOTO: Text = 'That file is too large. Choose a picture of up to 500 kB.';

const id = v.pipe(v.number(), v.integer(), v.minValue(1));
const name = v.pipe(v.string(NAME), v.trim(), v.nonEmpty(NAME), v.maxLength(80, NAME), v.examples(['Eccentric cam']));
const description = v.pipe(v.string(), v.trim(), v.maxLength(500, DESCRIPTION));
const price = v.pipe(
  v.number(PRICE),
  v.minValue(0, PRICE),
  v.maxValue(999_999.99, PRICE),
  v.check((dollars) => Number(dollars.toFixed(2)) === dollars, CENTS),
  v.description('In dollars, with up to two decimals'),
  v.examples([12.5]),
);
const q = v.optional(v.pipe(v.string(), v.description('Part of a name or description, in any letter case')), '');
const widget = v.object({ id, name, description, price });
const newWidget = v.object({ name, description: v.optional(description, ''), price }, REQUIRED);

// The API

export const ById = toStandardJsonSchema(v.object({ id }));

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

export const ChangesQuery = toStandardJsonSchema(
  v.object({
    listings: v.optional(
      v.pipe(v.boolean(), v.description('Also send a `listing` event when a widget is added, renamed or deleted')),
      false,
    ),
  }),
);

export const LastEvent = toStandardJsonSchema(
  v.object({
    'last-event-id': v.optional(v.pipe(v.number(), v.integer(), v.description('Resume after this event')), 0),
  }),
);

// The site

export const CatalogueQuery = toStandardJsonSchema(
  v.object({ q, page: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(1_000_000)), 1) }),
);

/** A browser counts a line break as one character, but sends it as two. */
const typedDescription = v.pipe(
  v.string(),
  v.transform((text) => text.replaceAll('\r\n', '\n')),
  description,
);
const formFields = { name, description: v.optional(typedDescription, ''), price };

/** `formId` is new each time that the form is shown. */
export const NewForm = toStandardJsonSchema(v.object({ ...formFields, formId: v.optional(v.string()) }, REQUIRED));

/** `version` is the one that the widget had when the form was shown. */
export const EditForm = toStandardJsonSchema(v.object({ ...formFields, version: v.optional(id) }, REQUIRED));

export const PhotoForm = toStandardJsonSchema(
  v.object({ photo: v.pipe(v.file(NO_PHOTO), v.maxSize(MAX_PHOTO_BYTES, LARGE_PHOTO)) }, NO_PHOTO),
);
