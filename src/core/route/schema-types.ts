/*
 * The part of Standard Schema (https://standardschema.dev) that waymark uses, and how types are read from it.
 */

/** A schema of any library that has the interface, such as zod, valibot or arktype. */
export interface StandardSchema {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
  };
}

export type SchemaResult =
  { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type TypeOnSide<Schema, Key extends string> = Schema extends { readonly '~standard': infer Standard }
  ? Get<NonNullable<Get<Standard, 'types'>>, Key>
  : unknown;

/** A schema need not declare its types. */
type Get<Type, Key> = Key extends keyof Type ? Type[Key] : unknown;

/** What a schema takes. */
export type InputOf<Schema> = TypeOnSide<Schema, 'input'>;

/** What a schema gives. */
export type OutputOf<Schema> = TypeOnSide<Schema, 'output'>;

/** What comes out of JSON as it went in. */
export type JsonValue =
  string | number | boolean | null | readonly JsonValue[] | { [key: string]: JsonValue | undefined };

/**
 * A union that includes `true` if a response's JSON would have to hold a bigint or a file. A whole file is not sent as
 * JSON. A type may be recursive, so this looks only eight deep.
 */
export type DefiesJson<Value, Depth extends 0[] = []> = unknown extends Value
  ? false
  : Value extends JsonValue | { toJSON(): unknown }
    ? false
    : Value extends bigint
      ? true
      : Value extends Blob
        ? Depth extends []
          ? false
          : true
        : Depth['length'] extends 8
          ? false
          : Value extends AsyncIterable<infer Item> | readonly (infer Item)[]
            ? DefiesJson<Item, [...Depth, 0]>
            : Value extends object
              ? DefiesJson<Value[keyof Value], [...Depth, 0]>
              : false;
