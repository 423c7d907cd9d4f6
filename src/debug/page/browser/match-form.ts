/*
 * The form "Where does a request go?".
 */

import { describeOutcome, isServed } from '../../explanation.js';
import type { NearMiss } from '../../near-misses.js';
import type { Report } from '../../report.js';
import { showAnswer } from './ask.js';
import { element, page, paragraph } from './dom.js';

export function showMatch(): void {
  const match = page.url.value.trim();
  void showAnswer(page.matchResult, match ? { match, method: page.method.value } : undefined, renderExplanation);
}

/** Selects a method, which need not be one that the table has. */
export function selectMethod(method: string): void {
  if (![...page.method.options].some(({ value }) => value === method)) page.method.add(new Option(method));
  page.method.value = method;
}

function renderExplanation({ match = null, lost = [], ...rest }: Report): Node[] {
  const explanation = { match, lost, ...rest };
  const nodes: Node[] = [];
  // Text with no scheme and no leading slash may start with a host or with a path.
  if (rest.url && !/^\/|:\/\//.test(page.url.value.trim())) nodes.push(paragraph(`Read as ${rest.url}`, 'note'));
  if (match) nodes.push(element('p', { className: 'winner' }, 'Goes to ', element('strong', {}, match.name)));
  const className = match ? '' : isServed(explanation) ? 'winner' : 'problem';
  nodes.push(...describeOutcome(explanation).map((sentence) => paragraph(sentence, className)));
  const params = Object.entries(match?.params ?? {});
  nodes.push(
    element('dl', {}, ...params.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)])),
  );
  if (lost.length > 0) nodes.push(element('h3', {}, 'Near misses'), element('ul', {}, ...lost.map(renderNearMiss)));
  return nodes;
}

function renderNearMiss({ name, reason, detail }: NearMiss): Node {
  return element('li', {}, element('strong', {}, name), ' ', element('b', {}, reason.replace('-', ' ')), ' ', detail);
}
