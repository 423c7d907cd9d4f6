const REASONS: Record<number, string> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  414: 'URI Too Long',
  500: 'Internal Server Error',
};

/** Throw it from a handler or middleware to answer with a status from 400 to 599. The client sees the message. */
export class HttpError extends Error {
  override name = 'HttpError';
  declare readonly status: number;

  constructor(status: number, message = REASONS[status] ?? `Error ${status}`) {
    super(message);
    if (!/^[45]\d\d$/.test(`${status}`)) throw new RangeError(`An HttpError's status is 400 to 599, not ${status}.`);
    this.status = status;
  }
}

export function statusResponse(status: number, text = REASONS[status], headers?: Record<string, string>): Response {
  return new Response(text, { status, headers: { 'content-type': 'text/plain;charset=UTF-8', ...headers } });
}
