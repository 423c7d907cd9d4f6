/*
 * The query keys that a signed link adds to its own.
 */

export const SIGNATURE = 'signature';
export const EXPIRES = 'expires';
