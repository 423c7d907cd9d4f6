import type { BaseContext } from 'waymark';
import { urlTo } from 'waymark/links';
import { Log, pathFor, Widget } from '../catalogue.ts';
import type { Env } from '../env.ts';
import { routes } from '../routes.ts';
import { type Html, html } from './html.ts';

export function page(c: BaseContext<Env>, title: string, content: Html, status = 200): Response {
  const { text } = html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Widget Works</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${routes.routePath('styles')}">
<header>
  <a class="brand" href="${routes.routePath('home')}">Widget Works</a>
  <nav>
    <a href="${routes.routePath('prices')}">Prices</a>
    <a href="${pathFor(Widget, { format: 'json' })}">JSON</a>
    <a href="${pathFor(['admin', Log])}">Back office</a>
    ${c.env.DEBUG === '1' && html`<a href="${urlTo(c, '__routes')}">Routes</a>`}
  </nav>
</header>
<main>${content}</main>
</html>`;
  return new Response(text, { status, headers: { 'content-type': 'text/html;charset=UTF-8' } });
}

export function errorView(status: number, message: string): Html {
  return html`<h1>${status}</h1><p>${message}</p><p><a href="${pathFor(Widget)}">Back to the catalogue</a></p>`;
}
