export { enforces } from './enforces.js';
export { type EventStream, eventStream, type ServerEvent } from './event-stream.js';
export { InputError, type Issue } from './input-error.js';
export type { ValidatorOptions } from './limits.js';
export { type Media, media } from './media.js';
export { type Problem, type ProblemSchema, problem } from './problem.js';
export { validator } from './validator.js';
