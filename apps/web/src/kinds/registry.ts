import type { Definition } from '#client';
import { factors } from './factors/index.js';
import type { Kind } from './kind.js';
import { kspace } from './kspace/index.js';
import { linear } from './linear/index.js';
import { network } from './network/index.js';
import { pool } from './pool/index.js';

export const kinds: Readonly<Record<Definition['kind'], Kind>> = {
  factors,
  kspace,
  pool,
  network,
  linear,
};
