export { type Server, startServer } from './server.js';
