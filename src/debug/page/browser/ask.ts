/*
 * The page asks the app about matches, links and form fields, so it has no rules of its own that could disagree.
 */

import type { Report } from '../../report.js';
import { messageOf, paragraph } from './dom.js';

/** The query for the inspector's JSON. */
export type Question = Record<string, string>;

export async function fetchReport(question: Question, signal: AbortSignal): Promise<Report> {
  // The page has the list already, so it asks for the routes under its own path, of which there are none.
  const query = new URLSearchParams({ ...question, prefix: location.pathname });
  const response = await fetch(`${document.body.dataset.self}${query}`, {
    headers: { accept: 'application/json' },
    signal,
  });
  if (!response.ok) throw new Error(response.status === 400 ? await response.text() : `status ${response.status}`);
  return response.json();
}

const pending = new Map<HTMLElement, AbortController>();

/** Shows the answer to a question in a box, or with no question empties it. A late answer never replaces a newer one. */
export async function showAnswer(
  box: HTMLElement,
  question: Question | undefined,
  render: (report: Report) => Node[],
): Promise<void> {
  pending.get(box)?.abort();
  if (!question) return box.replaceChildren();
  const controller = new AbortController();
  pending.set(box, controller);
  try {
    box.replaceChildren(...render(await fetchReport(question, controller.signal)));
  } catch (error) {
    if (controller.signal.aborted) return;
    box.replaceChildren(paragraph(`The app did not respond: ${messageOf(error)}`, 'problem'));
  }
}
