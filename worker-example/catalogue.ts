/*
 * The data layer. It makes links from the table alone, and imports no handler.
 */

import { HttpError } from 'waymark';
import { modelLinks } from 'waymark/models';
import { routes } from './routes.ts';

export interface Fields {
  name: string;
  description: string;
  cents: number;
}

export class Widget implements Fields {
  constructor(
    readonly id: number | undefined,
    readonly name: string,
    readonly description: string,
    readonly cents: number,
  ) {}

  get price(): string {
    return (this.cents / 100).toFixed(2);
  }

  /** The widget as the API shows it. */
  describe(origin: string): object {
    const { id, name, description, price } = this;
    const links = { self: urlFor(origin, this, { format: 'json' }), page: urlFor(origin, this) };
    return { id, name, description, price: Number(price), links };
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

type Row = Fields & { id: number };

function toWidget(row: Row | null): Widget {
  if (!row) throw new HttpError(404, 'There is no such widget.');
  return new Widget(row.id, row.name, row.description, row.cents);
}

export async function listWidgets(db: D1Database, search: string): Promise<Widget[]> {
  const query = db.prepare('SELECT * FROM widgets WHERE instr(lower(name || description), lower(?)) ORDER BY id');
  return (await query.bind(search).all<Row>()).results.map(toWidget);
}

export async function findWidget(db: D1Database, id: string): Promise<Widget> {
  return toWidget(await db.prepare('SELECT * FROM widgets WHERE id = ?').bind(id).first<Row>());
}

export function addWidget(db: D1Database, { name, description, cents }: Fields): Promise<Widget> {
  const sql = 'INSERT INTO widgets (name, description, cents) VALUES (?, ?, ?) RETURNING *';
  return change(db, 'Added', db.prepare(sql).bind(name, description, cents));
}

export function updateWidget(db: D1Database, id: string, { name, description, cents }: Fields): Promise<Widget> {
  const sql = 'UPDATE widgets SET name = ?, description = ?, cents = ? WHERE id = ? RETURNING *';
  return change(db, 'Edited', db.prepare(sql).bind(name, description, cents, id));
}

export function removeWidget(db: D1Database, id: string): Promise<Widget> {
  return change(db, 'Deleted', db.prepare('DELETE FROM widgets WHERE id = ? RETURNING *').bind(id));
}

async function change(db: D1Database, verb: string, statement: D1PreparedStatement): Promise<Widget> {
  const widget = toWidget(await statement.first<Row>());
  const message = `${verb} “${widget.name}” at ${pathFor(widget)}`;
  await db.prepare('INSERT INTO logs (message) VALUES (?)').bind(message).run();
  return widget;
}

export async function listLogs(db: D1Database): Promise<Log[]> {
  const { results } = await db.prepare('SELECT * FROM logs ORDER BY id DESC LIMIT 100').all<Log>();
  return results.map(({ id, at, message }) => new Log(id, at, message));
}

export async function removeLog(db: D1Database, id: string): Promise<void> {
  await db.prepare('DELETE FROM logs WHERE id = ?').bind(id).run();
}
