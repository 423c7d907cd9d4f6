/*
 * The data layer. It makes links from the table alone, and imports no handler.
 */

import { HttpError } from 'waymark';
import { modelLinks } from 'waymark/models';
import { routes } from './routes.ts';
import type { NewWidget } from './schemas.ts';

export class Widget {
  constructor(
    readonly id: number,
    readonly name: string,
    readonly description: string,
    readonly price: number,
  ) {}

  /** The widget as the site's `.json` pages show it. */
  describe(origin: string): object {
    return { ...this, links: { self: urlFor(origin, this, { format: 'json' }), page: urlFor(origin, this) } };
  }
}

export class Log {
  constructor(
    readonly id: number,
    readonly at: string,
    readonly message: string,
  ) {}
}

export const { pathFor, urlFor } = modelLinks(routes, { widgets: Widget, logs: Log });

type Id = number | string;
type WidgetRow = { id: number; name: string; description: string; cents: number };
type PhotoRow = { type: string; bytes: number[] };
type PriceChange = { id: number; widgetId: number; price: number };
type LogRow = { id: number; at: string; message: string; widget_id: number | null; client: string | null };

function toWidget(row: WidgetRow | null): Widget {
  if (!row) throw new HttpError(404, 'There is no such widget.');
  return new Widget(row.id, row.name, row.description, row.cents / 100);
}

/** By default all of them: to SQLite, a limit of -1 is none. */
export async function listWidgets(db: D1Database, { q = '', after = 0, limit = -1 }): Promise<Widget[]> {
  // SQLite's `upper` knows only ASCII, so each other letter of the search gets a `replace`. D1 binds up to 100 values.
  const letters = [...new Set(q.toLowerCase().match(/(?![a-z])\p{Ll}/gu))].slice(0, 48);
  const upper = (text: string) =>
    letters.reduce((inner, _, at) => `replace(${inner}, ?${4 + 2 * at}, ?${5 + 2 * at})`, `upper(${text})`);
  const isFound = `instr(${upper("name || ' ' || description")}, ${upper('?1')})`;
  const { results } = await db
    .prepare(`SELECT * FROM widgets WHERE ${isFound} AND id > ?2 ORDER BY id LIMIT ?3`)
    .bind(q, after, limit, ...letters.flatMap((letter) => [letter, letter.toUpperCase()]))
    .all<WidgetRow>();
  return results.map(toWidget);
}

export async function findWidget(db: D1Database, id: Id): Promise<Widget> {
  return toWidget(await db.prepare('SELECT * FROM widgets WHERE id = ?').bind(id).first<WidgetRow>());
}

// A batch is a transaction, so each change and its log row are stored together or not at all.

export async function addWidget(db: D1Database, fields: NewWidget, client?: string): Promise<Widget> {
  const insert = db
    .prepare('INSERT INTO widgets (name, description, cents) VALUES (?, ?, round(? * 100)) RETURNING *')
    .bind(fields.name, fields.description, fields.price);
  const [added] = await db.batch<WidgetRow>([insert, log(db, 'Added', null, client)]);
  return toWidget(added.results[0]);
}

export async function updateWidget(db: D1Database, id: Id, edit: Partial<NewWidget>, client?: string): Promise<Widget> {
  const update = db
    .prepare(`UPDATE widgets
      SET name = coalesce(?, name), description = coalesce(?, description), cents = coalesce(round(? * 100), cents)
      WHERE id = ? RETURNING *`)
    .bind(edit.name ?? null, edit.description ?? null, edit.price ?? null, id);
  const priceChange = db
    .prepare(`INSERT OR REPLACE INTO price_changes (widget_id, cents)
      SELECT id, round(?1 * 100) FROM widgets WHERE id = ?2 AND cents != round(?1 * 100)`)
    .bind(edit.price ?? null, id);
  const [, updated] = await db.batch<WidgetRow>([priceChange, update, log(db, 'Edited', id, client)]);
  return toWidget(updated.results[0]);
}

export async function removeWidget(db: D1Database, id: Id, client?: string): Promise<Widget> {
  const remove = db.prepare('DELETE FROM widgets WHERE id = ? RETURNING *').bind(id);
  const [, removed] = await db.batch<WidgetRow>([log(db, 'Deleted', id, client), remove]);
  return toWidget(removed.results[0]);
}

export async function listPriceChanges(db: D1Database, after: number): Promise<PriceChange[]> {
  const { results } = await db
    .prepare('SELECT id, widget_id AS widgetId, cents / 100.0 AS price FROM price_changes WHERE id > ? ORDER BY id')
    .bind(after)
    .all<PriceChange>();
  return results;
}

export async function findPhoto(db: D1Database, id: Id): Promise<Blob> {
  const row = await db.prepare('SELECT * FROM photos WHERE widget_id = ?').bind(id).first<PhotoRow>();
  if (!row) throw new HttpError(404, 'There is no photo of such a widget.');
  return new Blob([new Uint8Array(row.bytes)], { type: row.type });
}

export async function savePhoto(db: D1Database, id: Id, photo: Blob, client?: string): Promise<void> {
  const save = db
    .prepare('INSERT OR REPLACE INTO photos (widget_id, type, bytes) SELECT id, ?, ? FROM widgets WHERE id = ?')
    .bind(photo.type, await photo.arrayBuffer(), id);
  const [saved] = await db.batch([save, log(db, 'Photographed', id, client)]);
  if (saved.meta.changes === 0) throw new HttpError(404, 'There is no such widget.');
}

/** With no id, it tells of the widget just added. It writes nothing if there is no such widget. */
function log(db: D1Database, verb: string, id: Id | null, client?: string): D1PreparedStatement {
  return db
    .prepare(`INSERT INTO logs (message, widget_id, client)
      SELECT ? || ' “' || name || '”', id, ? FROM widgets WHERE id = coalesce(?, last_insert_rowid())`)
    .bind(verb, client ?? null, id);
}

export async function listLogs(db: D1Database): Promise<Log[]> {
  const { results } = await db.prepare('SELECT * FROM logs ORDER BY id DESC LIMIT 100').all<LogRow>();
  return results.map(({ id, at, message, widget_id, client }) => {
    const place = widget_id ? ` at ${routes.routePath('widgets.show', [widget_id])}` : '';
    return new Log(id, at, message + place + (client ? `, by ${client}` : ''));
  });
}

export async function removeLog(db: D1Database, id: Id): Promise<void> {
  await db.prepare('DELETE FROM logs WHERE id = ?').bind(id).run();
}
