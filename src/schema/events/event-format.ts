/*
 * Server-sent events as waymark writes them. A stream of two events, with a pause between them:
 *
 *   : waymark start
 *
 *   id: 7
 *   data: {"amount":3}
 *
 *   :
 *
 *   data: {"amount":4}
 *
 *   : waymark end
 *
 * Other readers ignore the comments. The first makes a server send the headers at once, and promises the last. By that the
 * client tells a finished stream from a broken one, which some runtimes and proxies close in the same way.
 */

import { describeValue } from '../../core/errors/describe.js';

export const START_COMMENT = 'waymark start';
export const END_COMMENT = 'waymark end';

/** The name of the event that ends a stream whose source failed. It says nothing of the cause, just as a 500 doesn't. */
export const FAILURE_EVENT = 'stream-error';

export const START = `: ${START_COMMENT}\n\n`;
export const END = `: ${END_COMMENT}\n\n`;
export const KEEP_ALIVE = ':\n\n';
export const FAILURE = `event: ${FAILURE_EVENT}\ndata: {"message":"The stream failed on the server."}\n\n`;

/** An event's other fields, as a handler in plain JavaScript might give them. */
export type EventFields = { id?: unknown; event?: unknown; retry?: unknown };

/** What is wrong with an event's fields, if anything. A line break in one would let its text pass for another event. */
export function problemWithFields({ id, event, retry }: EventFields): string | undefined {
  if (id !== undefined && !isOneLine(id) && !Number.isFinite(id)) {
    return `an event's id is ${describeField(id)}. Pass a number, or a string with no line break or NUL`;
  }
  if (event !== undefined && !isOneLine(event)) {
    return `an event's name is ${describeField(event)}. Pass a string with no line break or NUL`;
  }
  if (event === FAILURE_EVENT) return `an event is named "${event}", which marks a stream that failed. Rename it`;
  if (retry !== undefined && !(Number.isSafeInteger(retry) && Number(retry) >= 0)) {
    return `an event's retry is ${describeValue(retry)}. Pass a whole number of milliseconds`;
  }
  return undefined;
}

function isOneLine(value: unknown): boolean {
  return typeof value === 'string' && !/[\r\n\0]/.test(value) && value.isWellFormed();
}

function describeField(value: unknown): string {
  return typeof value === 'string' ? 'not one line of valid text' : describeValue(value);
}

/** JSON has no line break of its own, so it takes one line. */
export function writeEvent({ id, event, retry }: EventFields, json: string): string {
  let text = '';
  if (id !== undefined) text += `id: ${id}\n`;
  if (event) text += `event: ${event}\n`;
  if (retry !== undefined) text += `retry: ${retry}\n`;
  return `${text}data: ${json}\n\n`;
}
