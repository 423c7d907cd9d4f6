import type { Json } from '../schema/json.js';
import type { OpenApiOptions } from '../schema/openapi-options.js';

/** An OpenAPI 3.1 document, as plain JSON data. */
export type OpenApiDocument = {
  openapi: string;
  info: OpenApiOptions['info'];
  servers: Server[];
  security: Record<string, string[]>[];
  /** Operations by path, then by method in lower case. */
  paths: Record<string, Record<string, OperationObject>>;
  components?: Record<string, Record<string, Json>>;
};

/** The ways to be let in, each with the schemes and scopes that it needs. */
export type Security = NonNullable<OpenApiOptions['security']>;

export type Server = { url: string; [key: string]: unknown };

export type Parameter = { name: string; in: string; required?: boolean; schema?: Json; [key: string]: unknown };

/** A request's body, or a response. */
export type Message = {
  description?: string;
  required?: boolean;
  content?: Record<string, { schema?: Json; [key: string]: unknown }>;
  [key: string]: unknown;
};

export type OperationObject = {
  operationId: string;
  summary: string;
  description?: string;
  tags?: string[];
  servers?: Server[];
  parameters?: Parameter[];
  requestBody?: Message;
  responses: Record<string, Message>;
  [key: string]: unknown;
};
