export { fromHono } from './from-hono.js';
