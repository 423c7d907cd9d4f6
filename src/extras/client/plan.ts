/*
 * All that a call needs to know of its route. Only this file and `guide.ts` use the operation model and the schema
 * reader: the code that sends a request and reads its response works from a plan alone.
 */

import type { Route } from '../core.js';
import type { Content } from '../shared/content.js';
import { mapValues } from '../shared/json.js';
import { operationOf } from '../shared/operation.js';
import { type Guides, guidesFor } from './guide.js';

/** It is plain data, but for `guides`, which a call can do without. */
export interface CallPlan {
  name: string;
  methods: readonly string[];
  hasQuerySchema: boolean;
  /** How to read each declared response, by status. */
  responses?: Readonly<Record<string, Content['kind']>> | undefined;
  guides?: Guides;
}

const plans = new WeakMap<Route, CallPlan>();

export function planOf(route: Route): CallPlan {
  const plan = plans.get(route) ?? createPlan(route);
  plans.set(route, plan);
  return plan;
}

function createPlan(route: Route): CallPlan {
  const { name, methods } = route;
  const operation = operationOf(route);
  const responses = operation.responses && mapValues(operation.responses, (content) => content.kind);
  const hasQuerySchema = operation.inputs.query !== undefined;
  return { name, methods, hasQuerySchema, responses, guides: guidesFor(name, operation) };
}
