import { api } from './api.ts';
import { routes } from './routes.ts';

const form = document.querySelector('form')!;
const widget = form.querySelector('select')!;
const file = form.querySelector<HTMLInputElement>('[type=file]')!;
const key = form.querySelector<HTMLInputElement>('[type=password]')!;
const note = form.querySelector('output')!;
const photo = form.querySelector('img')!;

export function offerPhotosOf(widgets: { id: number; name: string }[]): void {
  for (const { id, name } of widgets) {
    if (!widget.querySelector(`[value="${id}"]`)) widget.add(new Option(name, `${id}`));
  }
}

/** Resolves with what to tell the visitor. */
async function upload(id: number, body: File): Promise<string> {
  const result = await api.setPhoto({ params: { id }, body, headers: { authorization: `Bearer ${key.value}` } });
  if (result.status === 401 || result.status === 404 || result.status === 413 || result.status === 415) {
    // The route declares a problem for these, but a gateway may send a page of its own.
    if (typeof result.body === 'object') return result.body.issues?.[0]?.message ?? result.body.detail;
  }
  if (!result.ok) return `The upload failed with the status ${result.status}.`;
  // The query keeps the browser from showing the photo that it has already.
  photo.src = routes.routePath('api.getPhoto', { id }, { query: { at: Date.now() } });
  photo.hidden = false;
  return 'The photo is saved.';
}

form.onsubmit = async (event) => {
  event.preventDefault();
  const [chosen] = file.files ?? [];
  if (!chosen) return;
  photo.hidden = true;
  note.value = 'Uploading…';
  note.value = await upload(Number(widget.value), chosen).catch(() => 'The photo could not be sent.');
};
