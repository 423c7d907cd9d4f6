import { describeValue } from '../core/errors/describe.js';
import { failure, isHtml, pageInPlaceOfData, readUndeclared } from './response.js';
import type { AnyResult, SuccessBodyOf } from './result-types.js';

/**
 * The body of a 2xx. For any other status it rejects with a `ResponseError`.
 *
 * ```ts
 * const post = await unwrap(api.posts.show({ params: { id: 7 } }));
 * ```
 */
export async function unwrap<Result extends AnyResult>(
  result: Result | PromiseLike<Result>,
): Promise<SuccessBodyOf<Result>> {
  const given = await result;
  if (!given?.response) {
    throw new TypeError(
      `unwrap got ${describeValue(given)}. Pass what a call returns, as in unwrap(api.posts.index()).`,
    );
  }
  const { ok, response } = given;
  // With a status that the route doesn't declare, a call lets a page pass. Here it would get the declared body's type.
  if (ok && typeof given.body === 'string' && isHtml(response)) throw pageInPlaceOfData(response, given.body);
  const body = given.body === undefined ? await readUndeclared(response) : given.body;
  if (!ok) throw failure(response, body, `the response has the status ${response.status}`);
  return body as SuccessBodyOf<Result>;
}
