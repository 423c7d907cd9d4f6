import type { Json } from '../schema/json.js';

/** What `openApi` takes. Each goes into the document under its own name. */
export interface OpenApiOptions {
  info: { title: string; version: string; [key: string]: unknown };
  /** Where the routes without a host are. By default, wherever the document is served from. */
  servers?: readonly { url: string; [key: string]: unknown }[] | undefined;
  /** Such as `securitySchemes`. One of its `schemas` may be a Standard Schema, which so gets a name. */
  components?: Readonly<Record<string, object>> | undefined;
  /** What a route needs unless its own `openapi.security` says otherwise. */
  security?: readonly Readonly<Record<string, readonly string[]>>[] | undefined;
}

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
