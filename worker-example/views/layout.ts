import type { PageContext } from 'waymark';
import { fullUrl, routeIs, urlTo } from 'waymark/links';
import type { routes } from '../routes.ts';
import { LANGUAGES, type Text, translate } from '../texts.ts';
import { type Html, html } from './html.ts';

/** The context of any handler or error page. Its links keep the visitor's language. */
export type Page = PageContext<typeof routes>;

/** A text in the page's language. */
export function t(c: Page, text: Text): string {
  return translate(c.params.lang, text);
}

export function page(c: Page, title: string, content: Html, status = 200): Response {
  const { text } = html`<!doctype html>
<html lang="${c.params.lang}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Widget Works</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${c.routePath('styles')}">
<header>
  <a class="brand" href="${c.routePath('home')}">Widget Works</a>
  ${menu(c)}
  ${languageSwitcher(c)}
</header>
<main>${content}</main>
</html>`;
  return new Response(text, { status, headers: { 'content-type': 'text/html;charset=UTF-8' } });
}

function menu(c: Page): Html {
  const item = (text: Text, href: string, isCurrent = false) =>
    html`<a href="${href}" aria-current="${String(isCurrent)}">${t(c, text)}</a>`;
  return html`<nav class="menu">
    ${item('Catalogue', c.routePath('widgets.index'), routeIs(c, 'widgets'))}
    ${item('Prices', c.routePath('prices'), routeIs(c, 'prices'))}
    ${item('Back office', c.routePath('admin.logs.index'), routeIs(c, 'admin'))}
    ${c.env.DEBUG === '1' && item('Routes', urlTo(c, '__routes'))}
  </nav>`;
}

function languageSwitcher(c: Page): Html {
  const links = Object.entries(LANGUAGES).map(([lang, name]) => {
    // A page with no route has no counterpart in another language.
    const href = c.route ? fullUrl(c, { params: { lang } }) : c.routePath('home', { lang });
    return html`<a href="${href}" lang="${lang}" aria-current="${String(lang === c.params.lang)}">${name}</a>`;
  });
  return html`<nav class="languages" aria-label="${t(c, 'Language')}">${links}</nav>`;
}
