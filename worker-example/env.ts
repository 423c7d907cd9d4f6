export interface Env {
  DB: D1Database;
  DEBUG?: string;
  ADMIN_PASSWORD?: string;
  LINK_SECRET: string;
}

declare module 'waymark' {
  interface Register {
    env: Env;
  }
}
