import { createRequire } from 'node:module';
import type * as Pngjs from 'pngjs';

/** Loaded on first use, so that commands without pictures start sooner. */
export const pngCodec = (): typeof Pngjs.PNG.sync =>
  (createRequire(import.meta.url)('pngjs') as typeof Pngjs).PNG.sync;
