import { isInstance } from '../core/errors/other-copy.js';

/** A response that is not the success that was asked for. `unwrap` throws it. */
export class ResponseError extends Error {
  static readonly '~waymarkClass': string = 'ResponseError';
  override name = 'ResponseError';
  declare readonly status: number;
  /** Parsed if it is JSON. It is `undefined` if the body is empty, or is left unread in `response`. */
  declare readonly body: unknown;
  declare readonly response: Response;

  constructor(message: string, response: Response, body?: unknown) {
    super(message);
    this.status = response.status;
    this.body = body;
    this.response = response;
  }

  /** So that one from another installed copy of waymark counts too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: it may be a subclass
    return isInstance(value, this);
  }
}
