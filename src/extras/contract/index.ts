export { InputError, type Issue } from './refusal.js';
export { type ValidatorOptions, validator } from './validator.js';
