// The browser app's files. They hold no study, so anyone may have them.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

/** The app finds its view from the address. */
const PAGES = ['/', '/new/*', '/studies/*'];

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export function serveWebApp(server: FastifyInstance): void {
  const page = createRequire(import.meta.url).resolve('#web');
  const config = { role: 'anyone' } as const;
  const html = readFileSync(page);
  for (const url of PAGES)
    server.get(url, { config }, (_, reply) =>
      reply
        .headers({
          'content-security-policy': POLICY,
          'referrer-policy': 'same-origin',
          'cache-control': 'no-cache',
        })
        .type('text/html; charset=utf-8')
        .send(html),
    );

  void server.register(async (assets) => {
    assets.addHook('onRoute', (route) => void (route.config = { ...route.config, ...config }));
    // A file's name has a hash of its contents, so it can be kept for good.
    await assets.register(fastifyStatic, {
      root: join(dirname(page), 'assets'),
      prefix: '/assets/',
      decorateReply: false,
      preCompressed: true,
      immutable: true,
      maxAge: '1y',
    });
  });
}
