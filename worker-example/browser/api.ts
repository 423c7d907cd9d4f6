import { createClient, routes } from './routes.ts';

export const { api } = createClient(routes);
