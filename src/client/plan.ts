/*
 * All that a call needs to know of its route. Only this file and `guide.ts` use the operation model and the schema
 * reader: the code that sends a request and reads its response works from a plan alone.
 */

import type { Route } from '../core/route/route.js';
import type { Content, EventsContent } from '../schema/content.js';
import { mapValues } from '../schema/json.js';
import { operationOf } from '../schema/operation.js';
import { type Guides, guidesFor } from '../schema/text/guide.js';

/** How to call one route. All is plain data except `guides`, which is optional, and `readEvents`, for a stream. */
export interface CallPlan {
  name: string;
  methods: readonly string[];
  hasQuerySchema?: boolean;
  /** `defaults` stand in for what `guides` would add to a form. */
  body?: (Pick<Content, 'kind' | 'mediaTypes'> & { defaults?: Readonly<Record<string, string>> }) | undefined;
  /** How to read each declared response, by status. */
  responses?: Readonly<Record<string, Content['kind']>> | undefined;
  guides?: Guides;
  readEvents?: EventsContent['readEvents'] | undefined;
}

const plans = new WeakMap<Route, CallPlan>();

export function planOf(route: Route): CallPlan {
  const plan = plans.get(route) ?? createPlan(route);
  plans.set(route, plan);
  return plan;
}

function createPlan(route: Route): CallPlan {
  const operation = operationOf(route);
  const { inputs, body, responses } = operation;
  return {
    name: route.name,
    methods: route.methods,
    hasQuerySchema: inputs.query !== undefined,
    body: body && { kind: body.kind, mediaTypes: body.mediaTypes },
    responses: responses && mapValues(responses, (content) => content.kind),
    guides: guidesFor(route.name, operation),
    readEvents: Object.values(responses ?? {}).find((content) => content.kind === 'events')?.readEvents,
  };
}
