// Joins the compiled command and its worker with their libraries. Loading those as thousands of files takes three times as long.

import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** They hold native code, or find files beside their own. */
const LEFT_OUT = [
  'better-sqlite3',
  'bullmq',
  'ioredis',
  'koffi',
  'pg',
  'piscina',
  'swagger-ui-dist',
];
/** Nest asks for them only if their features are used, and they are not installed. */
const UNUSED = [
  /^class-(validator|transformer)/,
  /^@nestjs\/(microservices|websockets|platform-)(?!fastify)/,
  '@fastify/view',
];

export default defineConfig({
  root: here('../..'),
  logLevel: 'warn',
  ssr: { noExternal: true, external: LEFT_OUT },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/bin/bundles',
    license: { fileName: 'licences.txt' },
    rolldownOptions: {
      input: {
        sonde: here('../../dist/apps/cli/src/main.js'),
        worker: here('../../dist/libs/studies/src/threads/worker.js'),
      },
      external: UNUSED,
      checks: { pluginTimings: false },
      // Routines, entities and migrations are known by their names.
      output: {
        keepNames: true,
        comments: false,
        format: 'cjs',
        dynamicImportInCjs: false,
        entryFileNames: '[name].cjs',
        chunkFileNames: '[name]-[hash].cjs',
      },
    },
  },
});
