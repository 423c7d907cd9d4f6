/*
 * What a schema allows at one place in a value. The server reads text by it, and the client writes text by it, so this
 * is kept small.
 */

/** The keywords of JSON Schema that say what to make of text. */
export interface Choice {
  $ref?: string;
  anyOf?: Choice[];
  oneOf?: Choice[];
  allOf?: Choice[];
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  format?: string;
  minLength?: number;
  required?: string[];
  properties?: Record<string, Choice>;
  patternProperties?: Record<string, Choice>;
  additionalProperties?: Choice | false;
  prefixItems?: Choice[];
  items?: Choice | false;
}

/** All the schemas that may apply at a place, with references followed. */
export type Place = Choice[];

const ANYTHING: Choice = {};

export function placeOf(root: Choice | undefined, schemas: unknown[] = [root]): Place {
  // A set visits what is added on the way, and each schema once, so a circle of references ends.
  const found = new Set(schemas as Choice[]);
  for (const schema of found) {
    const target = schema?.$ref?.split('/').reduce((parent, key) => parent?.[key as never], { '#': root } as Choice);
    for (const inner of [target, schema?.anyOf, schema?.oneOf, schema?.allOf].flat()) found.add(inner!);
  }
  return [...found].filter(Boolean);
}

/** The place of a field, or of an item. */
export function placeIn(root: Choice | undefined, place: Place, key: string): Place {
  return placeOf(
    root,
    place.flatMap(
      (choice) =>
        ({ __proto__: null, ...choice.properties, ...choice.prefixItems })[key as never] ?? [
          // What takes anything does so at any depth, and so does a list that says nothing of its items.
          choice.items ?? (/^(undefined|array)$/.test(typesAt([choice])) && ANYTHING),
          choice.additionalProperties,
          ...Object.values(choice.patternProperties ?? {}),
        ],
    ),
  );
}

/**
 * The types that a place names, as one text to search. A choice that names none, and leads to no others, is `undefined`:
 * it takes anything.
 */
export function typesAt(place: Place): string {
  return `${place.map(
    (choice) =>
      choice.type ??
      ((choice.$ref ?? choice.anyOf ?? choice.oneOf ?? choice.allOf)
        ? ''
        : (choice.enum ?? [choice.const]).map((value) => typeof value)),
  )}`.replace('integer', 'number');
}
