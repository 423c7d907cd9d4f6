/*
 * The script of the inspector's page. This folder runs in the browser, and the package serves it from the text in
 * `../bundled.ts`. After a change here, run `npm run build:page`. A test fails until you have.
 */

import { inputsIn, page } from './dom.js';
import { applyFilter } from './filter.js';
import { showMatch } from './match-form.js';
import { clearResponse, markResponseOutdated, send, stop } from './response.js';
import { chooseRoute, showBodyFields, showHeadersNote, showLink } from './route-form.js';
import { restoreForms, saveForms } from './saved-forms.js';

page.filter.addEventListener('input', applyFilter);

page.matchForm.addEventListener('input', showMatch);
page.matchForm.addEventListener('submit', (event) => {
  event.preventDefault();
  showMatch();
});

page.route.addEventListener('change', () => chooseRoute(page.route.value));
page.sendMethod.addEventListener('change', showBodyFields);
page.headers.addEventListener('input', showHeadersNote);
for (const field of [page.params, page.query]) field.addEventListener('input', showLink);
for (const field of [page.route, page.params, page.query, page.sendMethod])
  field.addEventListener('input', clearResponse);
for (const field of [page.headers, page.body, page.files]) field.addEventListener('input', markResponseOutdated);

page.stop.addEventListener('click', stop);
page.routeForm.addEventListener('submit', (event) => {
  event.preventDefault();
  if (page.route.value) void send();
});
// Enter on a route's name moves the focus into this form. If the key is held down, it must not go on to send.
page.routeForm.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && event.repeat && !(event.target instanceof HTMLTextAreaElement)) event.preventDefault();
});

addEventListener('click', ({ target }) => {
  if (!(target instanceof HTMLElement) || !target.matches('li > button')) return;
  clearResponse();
  chooseRoute(target.parentElement?.dataset.name ?? '');
  (inputsIn(page.params)[0] ?? page.route).focus();
});

// Not on every keystroke, since Safari limits how often a page may write to its history.
for (const type of ['change', 'click']) addEventListener(type, saveForms);
restoreForms();
