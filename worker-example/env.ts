export interface Env {
  DB: D1Database;
  DEBUG?: string;
  ADMIN_PASSWORD?: string;
  /** Pairs such as `name:key`, with spaces between them. */
  API_KEYS?: string;
  LINK_SECRET: string;
}

declare module 'waymark' {
  interface Register {
    env: Env;
  }
}
