/*
 * The data layer. It makes links from the table alone, and imports no handler.
 */

import { sha256 } from 'hono/utils/crypto';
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
    readonly version: number,
    /** 0 if it has no photo. */
    readonly photoVersion: number,
  ) {}

  /** The widget as the site's `.json` pages show it. */
  describe(origin: string): object {
    const { id, name, description, price } = this;
    const links = { self: urlFor(origin, this, { format: 'json' }), page: urlFor(origin, this) };
    return { id, name, description, price, links };
  }
}

export class Log {
  constructor(
    readonly id: number,
    readonly at: Date,
    readonly message: string,
  ) {}
}

export const { urlFor } = modelLinks(routes, { widgets: Widget, logs: Log });

type Id = number | string;
type WidgetRow = {
  id: number;
  name: string;
  description: string;
  cents: number;
  version: number;
  photo_version: number;
};
type PhotoRow = { type: string; bytes: number[] };
type Change = { id: number; kind: 'price' | 'listing'; widgetId: number; price: number };
type LogRow = { id: number; at: string; message: string; widget_id: number | null; client: string | null };

export const noSuchWidget = () => new HttpError(404, 'There is no such widget.');

function toWidget(row: WidgetRow | null): Widget {
  if (!row) throw noSuchWidget();
  return new Widget(row.id, row.name, row.description, row.cents / 100, row.version, row.photo_version);
}

/** By default all of them: to SQLite, a limit of -1 is none. */
export async function listWidgets(db: D1Database, { q = '', after = 0, limit = -1, offset = 0 }): Promise<Widget[]> {
  // SQLite's `upper` knows only ASCII, so each other letter of the search gets a `replace`. D1 binds up to 100 values.
  const letters = [...new Set(q.toLowerCase().match(/(?![a-z])\p{Ll}/gu))].slice(0, 48);
  const upper = (text: string) =>
    letters.reduce((inner, _, at) => `replace(${inner}, ?${5 + 2 * at}, ?${6 + 2 * at})`, `upper(${text})`);
  const isFound = `instr(${upper("name || ' ' || description")}, ${upper('?1')})`;
  const { results } = await db
    .prepare(`SELECT * FROM widgets WHERE ${isFound} AND id > ?2 ORDER BY id LIMIT ?3 OFFSET ?4`)
    .bind(q, after, limit, offset, ...letters.flatMap((letter) => [letter, letter.toUpperCase()]))
    .all<WidgetRow>();
  return results.map(toWidget);
}

export async function findWidget(db: D1Database, id: Id): Promise<Widget> {
  return toWidget(await db.prepare('SELECT * FROM widgets WHERE id = ?').bind(id).first<WidgetRow>());
}

// A batch is a transaction, so each change and its log row are stored together or not at all.

/** A form that is sent twice, with the same `formId` and fields, gives the widget that it added the first time. */
export async function addWidget(
  db: D1Database,
  fields: NewWidget & { formId?: string },
  client?: string,
): Promise<Widget> {
  const formHash = fields.formId ? await sha256(JSON.stringify(fields)) : null;
  const insert = db
    .prepare('INSERT INTO widgets (name, description, cents, form_hash) VALUES (?, ?, round(? * 100), ?) RETURNING *')
    .bind(fields.name, fields.description, fields.price, formHash);
  try {
    const [added] = await db.batch<WidgetRow>([insert, log(db, 'Added', null, client)]);
    return toWidget(added.results[0]);
  } catch (error) {
    // `form_hash` is unique, so the second insert fails, even if both arrive at once.
    const first = await db.prepare('SELECT * FROM widgets WHERE form_hash = ?').bind(formHash).first<WidgetRow>();
    if (!first) throw error;
    return toWidget(first);
  }
}

/** Given a `version` that is no longer the widget's, it changes nothing. Either way, it returns the widget as it now is. */
export async function updateWidget(
  db: D1Database,
  id: Id,
  edit: Partial<NewWidget> & { version?: number },
  client?: string,
): Promise<Widget> {
  const update = db
    .prepare(`UPDATE widgets
      SET name = coalesce(?, name), description = coalesce(?, description), cents = coalesce(round(? * 100), cents),
        version = version + 1
      WHERE id = ? AND version = coalesce(?, version)`)
    .bind(edit.name ?? null, edit.description ?? null, edit.price ?? null, id, edit.version ?? null);
  const select = db.prepare('SELECT * FROM widgets WHERE id = ?').bind(id);
  const [, , current] = await db.batch<WidgetRow>([update, log(db, 'Edited', id, client, 'changes() > 0'), select]);
  return toWidget(current.results[0]);
}

/** Returns whether there was such a widget. */
export async function removeWidget(db: D1Database, id: Id, client?: string): Promise<boolean> {
  const remove = db.prepare('DELETE FROM widgets WHERE id = ? RETURNING id').bind(id);
  const [, removed] = await db.batch([log(db, 'Deleted', id, client), remove]);
  return removed.results.length > 0;
}

/** Triggers fill this table: see migrations/0005_versions_and_changes.sql. */
export async function listChanges(db: D1Database, after: number): Promise<Change[]> {
  const { results } = await db
    .prepare('SELECT id, kind, widget_id AS widgetId, cents / 100.0 AS price FROM changes WHERE id > ? ORDER BY id')
    .bind(after)
    .all<Change>();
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
  const count = db.prepare('UPDATE widgets SET photo_version = photo_version + 1 WHERE id = ?').bind(id);
  const [saved] = await db.batch([save, count, log(db, 'Photographed', id, client)]);
  if (saved.meta.changes === 0) throw noSuchWidget();
}

/** The statement that logs a change to a widget, if it exists and `condition` holds. With no id, it is the one just added. */
function log(db: D1Database, verb: string, id: Id | null, client?: string, condition = 'true'): D1PreparedStatement {
  return db
    .prepare(`INSERT INTO logs (message, widget_id, client)
      SELECT ? || ' “' || name || '”', id, ? FROM widgets WHERE id = coalesce(?, last_insert_rowid()) AND ${condition}`)
    .bind(verb, client ?? null, id);
}

export async function listLogs(db: D1Database): Promise<Log[]> {
  const { results } = await db.prepare('SELECT * FROM logs ORDER BY id DESC LIMIT 100').all<LogRow>();
  return results.map(({ id, at, message, widget_id, client }) => {
    const place = widget_id ? ` at ${routes.routePath('widgets.show', { id: widget_id })}` : '';
    // SQLite's times are in UTC, but don't say so.
    return new Log(id, new Date(`${at.replace(' ', 'T')}Z`), message + place + (client ? `, by ${client}` : ''));
  });
}

export async function removeLog(db: D1Database, id: Id): Promise<void> {
  await db.prepare('DELETE FROM logs WHERE id = ?').bind(id).run();
}
