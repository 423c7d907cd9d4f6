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

type Side<Schema, Key extends string> = Schema extends { readonly '~standard': infer Standard }
  ? Get<NonNullable<Get<Standard, 'types'>>, Key>
  : unknown;

/** A schema need not declare its types. */
type Get<Type, Key> = Key extends keyof Type ? Type[Key] : unknown;

/** What a schema takes. */
export type InputOf<Schema> = Side<Schema, 'input'>;

/** What a schema gives. */
export type OutputOf<Schema> = Side<Schema, 'output'>;

/** A key of `responses` as a number, whether or not it was written in quotes. */
export type StatusOf<Key> = Key extends `${infer Status extends number}` ? Status : Key & number;
