/*
 * Standard Schema (https://standardschema.dev), as far as it is used at run time.
 */

export interface LibraryIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

export interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly LibraryIssue[] | undefined;
}

export interface Schema {
  readonly '~standard': {
    readonly vendor: string;
    validate(value: unknown): Verdict | Promise<Verdict>;
  };
}

export function isSchema(value: unknown): value is Schema {
  return Object(value) === value && '~standard' in (value as object);
}
