import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { log } from '#studies';
import type { FastifyInstance } from 'fastify';
import type { Metrics } from './metrics.js';

const POLLED = ['/healthz', '/readyz', '/metrics'];

/** The caller's own, if it is fit for a header and a log. */
export function requestIdOf({ headers }: Pick<IncomingMessage, 'headers'>): string {
  const given = String(headers['x-request-id'] ?? '');
  return /^[\w.:-]{1,100}$/.test(given) ? given : randomUUID();
}

/** One line for each request. Bodies, queries and keys stay out of it. */
export function logRequests(server: FastifyInstance, metrics: Metrics): void {
  server.addHook('onRequest', async (request, reply) => {
    void reply.headers({ 'x-request-id': request.id, 'x-content-type-options': 'nosniff' });
  });
  server.addHook('onResponse', async (request, reply) => {
    metrics.record(request, reply);
    const [path] = request.url.split('?');
    log[POLLED.includes(path) ? 'debug' : 'info'](
      {
        requestId: request.id,
        method: request.method,
        path,
        status: reply.statusCode,
        ms: Math.round(reply.elapsedTime),
        key: request.key?.id,
      },
      'request',
    );
  });
}
