/*
 * A package manager may install waymark twice, as when a library depends on another version. Errors and guards from the
 * other copy work. What can't work fails with a message that names the duplicate.
 */

/** Ends a message about an object that another copy made. */
export const KEEP_ONE_COPY = 'Find the duplicate with `npm ls waymark`, and keep one copy.';

/** Each of waymark's error classes has its name under this key, where a minifier leaves it alone. */
const CLASS_NAME = '~waymarkClass';

/** `instanceof`, which also takes the same class of another copy. An app's own subclasses are compared as usual. */
export function isInstance(value: unknown, type: object): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const name = className(type);
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const { constructor: own } = prototype;
    if (prototype === Reflect.get(type, 'prototype') || (name && own && className(own) === name)) return true;
  }
  return false;
}

function className(type: object): unknown {
  return Object.getOwnPropertyDescriptor(type, CLASS_NAME)?.value;
}
