import { checkKeys } from './options.js';
import { isInstance } from './other-copy.js';
import { STATUS_TEXTS } from './status-texts.js';

/** What may follow the message of an `HttpError`. */
export interface HttpErrorOptions {
  /** Headers for the response. They reach the client, whatever renders the error. */
  headers?: ResponseInit['headers'] | undefined;
  /** Data for the client. With it, the error is `problemJson` by default, and its keys are members. */
  details?: object | undefined;
  /** The underlying error, for your logs. The client never sees it. */
  cause?: unknown;
}

/** An error with a status from 400 to 599. Throw it from a handler or middleware to respond with that status. The client sees the message. */
export class HttpError extends Error {
  static readonly '~waymarkClass': string = 'HttpError';
  override name = 'HttpError';
  declare readonly status: number;
  declare readonly headers: Headers;
  declare readonly details: Readonly<Record<string, unknown>> | undefined;

  constructor(status: number, message = STATUS_TEXTS[status] ?? `Error ${status}`, options: HttpErrorOptions = {}) {
    super(message, options);
    if (!/^[45]\d\d$/.test(`${status}`))
      throw new RangeError(`HttpError: a status must be 400 to 599, not ${status}. For any other, return a Response.`);
    checkKeys('HttpError', options, ['headers', 'details', 'cause']);
    this.status = status;
    this.headers = new Headers(options.headers);
    this.details = options.details as HttpError['details'];
  }

  /** Makes `instanceof` accept one from another installed copy of waymark too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: it may be a subclass
    return isInstance(value, this);
  }
}

/** A `renderError` that gives RFC 9457's `application/problem+json`. */
export function problemJson({ status, message, details }: HttpError): Response {
  const problem = { type: 'about:blank', title: STATUS_TEXTS[status] ?? message, detail: message, ...details, status };
  return Response.json(problem, { status, headers: { 'content-type': 'application/problem+json' } });
}
