export type JsonType = 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'array' | 'object';

/** A JSON Schema of draft 2020-12, with types for the keywords that waymark reads. */
export type JsonSchema = {
  $ref?: string;
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  type?: JsonType | JsonType[];
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  examples?: unknown[];
  description?: string;
  format?: string;
  contentMediaType?: string;
  minLength?: number;
  minimum?: number;
  maximum?: number;
  minItems?: number;
  prefixItems?: JsonSchema[];
  items?: JsonSchema | boolean;
  required?: string[];
  properties?: Record<string, JsonSchema | boolean>;
  patternProperties?: Record<string, JsonSchema | boolean>;
  additionalProperties?: JsonSchema | boolean;
  /** waymark's own marks, for what JSON Schema can't say. They are left out of what is published. */
  '~bigint'?: true;
  /** The numbers of the `z.preprocess` functions here, the outermost first. */
  '~preprocessed'?: number[];
  [keyword: string]: unknown;
};

/** What a schema takes, or what it gives. They differ where it has defaults or transforms. */
export type Side = 'input' | 'output';
