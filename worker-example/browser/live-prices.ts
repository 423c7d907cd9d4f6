import { unwrap } from 'waymark/client';
import { api } from './api.ts';

const RETRY_MILLISECONDS = 3000;

interface Listeners {
  onPrice(change: { id: number; price: number }): void;
  /** A widget was added, renamed or deleted. */
  onListing(): void;
  onConnection(state: 'open' | 'lost'): void;
}

/** The client doesn't reconnect by itself, so this calls again whenever the stream ends, from the last event it saw. */
export async function watchChanges({ onPrice, onListing, onConnection }: Listeners): Promise<never> {
  let lastEventId = 0;
  while (true) {
    try {
      const call = api.priceChanges({ query: { listings: true }, headers: { 'last-event-id': lastEventId } });
      const events = await unwrap(call);
      onConnection('open');
      for await (const { id, event, data } of events) {
        lastEventId = Number(id);
        if (event === 'listing') onListing();
        else onPrice(data);
      }
    } catch {
      onConnection('lost');
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}
