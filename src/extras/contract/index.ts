export type { ValidatorOptions } from './limits.js';
export { InputError, type Issue } from './refusal.js';
export { validator } from './validator.js';
