import app from './portable.ts';

// `bun portable.ts` serves too, but to the whole network: Bun has no flag for the address.
export default { ...app, hostname: '127.0.0.1' };
