import { unwrap } from 'waymark/client';
import { api } from './api.ts';

const RETRY_MILLISECONDS = 3000;

const status = document.querySelector<HTMLOutputElement>('#live')!;

/** The client doesn't reconnect by itself, so this calls again whenever the stream ends, from the last event it saw. */
export async function watchPrices(onChange: (change: { id: number; price: number }) => void): Promise<never> {
  let lastEventId = 0;
  while (true) {
    try {
      const events = await unwrap(api.priceChanges({ headers: { 'last-event-id': lastEventId } }));
      status.value = 'Prices are live.';
      for await (const { id, data } of events) {
        lastEventId = Number(id);
        onChange(data);
      }
    } catch {
      status.value = 'Prices may be out of date. Reconnecting…';
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}
