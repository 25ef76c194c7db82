/** A test checks that this matches package.json. */
export const VERSION = '1.1.0';
