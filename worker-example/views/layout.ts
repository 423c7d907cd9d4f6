import { type BaseContext, type Middleware, withHeaders } from 'waymark';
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
    <a href="${pathFor(Widget, { format: 'json' })}">JSON</a>
    <a href="${pathFor(['admin', Log])}">Back office</a>
    ${c.env.DEBUG === '1' && html`<a href="${urlTo(c, '__routes')}">Routes</a>`}
  </nav>
</header>
<main>${content}</main>
</html>`;
  return new Response(text, { status, headers: { 'content-type': 'text/html;charset=UTF-8' } });
}

/** Dresses a plain-text error as a page for browsers, or as JSON where that was asked for. */
export const errorPages: Middleware = async (c, next) => {
  const response = await next();
  const { status, headers } = response;
  if (status < 400 || !headers.get('content-type')?.startsWith('text/plain')) return response;
  const error = await response.text();
  const view = html`<h1>${status}</h1><p>${error}</p><p><a href="${pathFor(Widget)}">Back to the catalogue</a></p>`;
  const dressed = c.params.format ? Response.json({ error }, { status }) : page(c, error, view, status);
  return withHeaders(
    dressed,
    [...headers].filter(([name]) => name !== 'content-type'),
  );
};
