import { HttpError } from 'waymark';
import { Widget } from '../catalogue.ts';

/** A widget with the fields of a form or a JSON body in place of its own, and what is wrong with it. */
export async function readWidget(request: Request, current: Widget): Promise<{ draft: Widget; problem?: string }> {
  const body = await readBody(request);
  const field = (key: 'name' | 'description' | 'price'): string => {
    const value = body[key] ?? current[key];
    if (typeof value !== 'string' && typeof value !== 'number') throw new HttpError(422, `The ${key} must be text.`);
    return `${value}`.trim();
  };
  const isPrice = /^\d{1,6}(?:\.\d\d?)?$/.test(field('price'));
  const cents = isPrice ? Math.round(Number(field('price')) * 100) : current.cents;
  const draft = new Widget(current.id, field('name'), field('description'), cents);

  if (!draft.name || draft.name.length > 80) return { draft, problem: 'Give a name of up to 80 characters.' };
  if (draft.description.length > 500) return { draft, problem: 'Keep the description to 500 characters.' };
  return isPrice ? { draft } : { draft, problem: 'Give a price such as 12.50.' };
}

async function readBody(request: Request): Promise<Record<string, unknown>> {
  try {
    const isJson = request.headers.get('content-type')?.includes('json');
    return isJson ? Object(await request.json()) : Object.fromEntries(await request.formData());
  } catch {
    throw new HttpError(400, 'Send a form, or JSON.');
  }
}
