import { SEND_SCRIPT } from './page-send-script.js';

/*
 * The page's script. It is a string because bundlers rewrite functions, and add helpers that the page would lack.
 * It asks the server for matches and links, so the page cannot disagree with the router. It writes only text nodes.
 */
export const PAGE_SCRIPT = `
const byId = (id) => document.getElementById(id);
const rows = new Map([...document.querySelectorAll('li[data-name]')].map((row) => [row.dataset.name, row]));

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const problem = (text) => element('p', { className: 'problem' }, text);

// Each box has one job under way at most, so a late response never replaces a newer one.
const pending = new Map();
function claim(box) {
  pending.get(box)?.abort();
  const controller = new AbortController();
  pending.set(box, controller);
  return controller.signal;
}

async function fetchReport(query, signal) {
  // The page has the list already, and no route lies under the page's own path.
  const search = new URLSearchParams({ ...query, prefix: location.pathname });
  const response = await fetch(document.body.dataset.self + search, { headers: { accept: 'application/json' }, signal });
  if (!response.ok) throw new Error(response.status === 400 ? await response.text() : 'status ' + response.status);
  return response.json();
}

async function ask(box, query, render) {
  const signal = claim(box);
  if (!query) return box.replaceChildren();
  try {
    box.replaceChildren(...render(await fetchReport(query, signal)));
  } catch (error) {
    if (!signal.aborted) box.replaceChildren(problem('The app did not respond: ' + error.message));
  }
}

function renderMatch({ match, lost, refusal }) {
  const verdict = match
    ? element('p', { className: 'winner' }, 'Goes to ', element('strong', {}, match.name))
    : problem(refusal ?? 'No route matches.');
  const moved = match?.moved ? [element('p', {}, 'by a 308 from the old path ' + match.moved.from + ' to ' + match.moved.to)] : [];
  const params = Object.entries(match?.params ?? {}).flatMap(([name, value]) => [
    element('dt', {}, name),
    element('dd', {}, value),
  ]);
  const losers = lost.map(({ name, reason, detail }) =>
    element('li', {}, element('strong', {}, name), ' ', element('b', {}, reason.replace('-', ' ')), ' ', detail),
  );
  const nearMisses = losers.length > 0 ? [element('h3', {}, 'Near misses'), element('ul', {}, ...losers)] : [];
  return [verdict, ...moved, element('dl', {}, ...params), ...nearMisses];
}

function showMatch() {
  const match = byId('url').value.trim();
  ask(byId('match-result'), match && { match, method: byId('method').value }, renderMatch);
}

function linkQuestion() {
  const link = byId('route').value;
  const filled = [...byId('params').querySelectorAll('input')].filter((input) => input.value);
  const params = JSON.stringify(Object.fromEntries(filled.map((input) => [input.dataset.param, input.value])));
  return link && { link, params };
}

function showLink() {
  ask(byId('link-result'), linkQuestion(), ({ link }) => {
    const href = link.href && withQuery(link.href);
    if (href) return [element('a', { href }, href)];
    return [link.code === 'missing-param' ? element('p', {}, link.error) : problem(link.error)];
  });
}

function chooseRoute(name) {
  byId('route').value = name;
  const fields = JSON.parse(rows.get(name)?.dataset.params ?? '[]').map((param) => {
    const input = element('input', { autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
    input.dataset.param = param;
    return element('label', { className: 'wide' }, param, input);
  });
  byId('params').replaceChildren(...fields);
  draftRequest(rows.get(name));
  showLink();
}

function filter() {
  const words = byId('filter').value.toLowerCase().split(' ');
  let shown = 0;
  for (const row of rows.values()) {
    const text = row.textContent.toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
    if (!row.hidden) shown++;
  }
  for (const group of document.querySelectorAll('section')) group.hidden = !group.querySelector('li:not([hidden])');
  byId('nothing').hidden = shown > 0;
  byId('count').textContent = (shown < rows.size ? shown + ' of ' : '') + total;
}

${SEND_SCRIPT}
const total = byId('count').textContent;
byId('filter').addEventListener('input', filter);
byId('match').addEventListener('input', showMatch);
byId('params').addEventListener('input', showLink);
byId('query').addEventListener('input', showLink);
byId('verb').addEventListener('change', showBody);
byId('send').addEventListener('click', send);
byId('route').addEventListener('change', () => chooseRoute(byId('route').value));
addEventListener('submit', (event) => event.preventDefault());
addEventListener('click', ({ target }) => {
  if (!target.matches('li > button')) return;
  chooseRoute(target.parentElement.dataset.name);
  (byId('params').querySelector('input') ?? byId('route')).focus();
});

const asked = new URLSearchParams(location.search);
byId('url').value = asked.get('match') ?? '';
byId('method').value = asked.get('method')?.toUpperCase() || 'GET';
showMatch();
`;
