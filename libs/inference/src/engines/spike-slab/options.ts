import { z } from 'zod';
import type { Refusal } from '../../engine.js';
import { sidesOf } from '../../relevance/graph.js';
import { dirichletSupport } from './dirichlet.js';
import { fieldRoot } from './field.js';
import { frameSupport } from './frames.js';
import { independentSupport } from './independent.js';
import { priorOptions } from './prior.js';
import { sharedSupport } from './shared.js';
import { type Support, USUAL_SHARE } from './support.js';

const LARGEST_FIELD = 1024;
const USUAL = { length: 3, persistence: 0.95, clusters: 10 };

export const spikeOptions = z.strictObject({
  support: z
    .enum(['independent', 'shared', 'spatial', 'temporal', 'online', 'dirichlet'])
    .optional()
    .describe(
      'Which coefficients tend to be present together: none; the same one in other tasks; neighbours; neighbours in tasks that are frames in time; likewise, from earlier frames alone; or those of a cluster of tasks. Default: shared with tasks, else independent.',
    ),
  ...priorOptions,
  length: z
    .number()
    .positive()
    .optional()
    .describe(
      `How far a patch reaches, in coefficients. Default: ${USUAL.length}; for dirichlet, no patches.`,
    ),
  grid: z
    .string()
    .regex(/^\d+x\d+$/, 'must be a grid such as 10x10')
    .optional()
    .describe('The coefficients are an image, such as 10x10. Default: a chain.'),
  persistence: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe(
      `The correlation of one frame's patches with the next's. Default: ${USUAL.persistence}.`,
    ),
  clusters: z
    .int()
    .min(1)
    .max(30)
    .optional()
    .describe(`The most that dirichlet may find. Default: ${USUAL.clusters}.`),
});

export type SpikeOptions = z.output<typeof spikeOptions>;

const FIELDS = ['spatial', 'temporal', 'online', 'dirichlet'];
const APPLIES = {
  length: FIELDS,
  grid: FIELDS,
  persistence: ['temporal', 'online'],
  clusters: ['dirichlet'],
};

/** `size` is the number of coefficients that may be zero. */
export function optionRefusal(given: SpikeOptions, size: number): Refusal | undefined {
  const { support = 'independent', share, grid } = given;
  for (const [option, supports] of Object.entries(APPLIES))
    if (option in given && !supports.includes(support))
      return { option, reason: `applies only with support=${supports.join(' or ')}` };
  if (support === 'shared' && share)
    return { option: 'share', reason: 'is learned under support=shared' };
  const [height, width] = sidesOf(grid ?? 'chain', size);
  if (height * width !== size)
    return {
      option: 'grid',
      reason: `it has ${height * width} places, but there are ${size} coefficients`,
    };
  if (hasPatches(given) && size > LARGEST_FIELD)
    return { option: 'support', reason: `patches take at most ${LARGEST_FIELD} coefficients` };
  return undefined;
}

export const hasPatches = ({ support = 'independent', length, grid }: SpikeOptions): boolean =>
  FIELDS.includes(support) && (support !== 'dirichlet' || Boolean(length ?? grid));

export function supportName(
  { support, share }: SpikeOptions,
  taskCount: number,
): NonNullable<SpikeOptions['support']> {
  return support ?? (taskCount > 1 && !share ? 'shared' : 'independent');
}

export function supportFor(given: SpikeOptions, size: number, taskCount: number): Support {
  const {
    share = USUAL_SHARE,
    length,
    grid = 'chain',
    persistence,
    clusters,
  } = { ...USUAL, ...given };
  const support = supportName(given, taskCount);
  if (support === 'independent') return independentSupport(given.share);
  if (support === 'shared') return sharedSupport(false);
  const root = hasPatches(given) ? fieldRoot(sidesOf(grid, size), length) : undefined;
  if (support === 'dirichlet') return dirichletSupport(root, share, clusters);
  return frameSupport(root!, share, taskCount, {
    persistence: support === 'spatial' ? 0 : persistence,
    isOnline: support === 'online',
  });
}
