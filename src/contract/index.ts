export { InputError, type Issue } from '../schema/input-error.js';
export type { ValidatorOptions } from '../schema/limits.js';
export { enforces } from './enforces.js';
export { type EventStream, eventStream, type ServerEvent } from './events/event-stream.js';
export { inputError } from './handler-error.js';
export { type Media, media } from './media.js';
export { type OnInvalid, onInvalid } from './on-invalid.js';
export { type Problem, type ProblemSchema, problem } from './problem.js';
export { validator } from './validator.js';
