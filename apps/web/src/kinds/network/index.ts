import type { DefinitionOf } from '../../api/types.js';
import { RUN_VIEWS } from '../../runs/views.js';
import { counted } from '../../text/numbers.js';
import { lazy } from '../../ui/lazy.js';
import type { Kind } from '../kind.js';
import { example } from './example.js';

export const network: Kind = {
  title: 'Gene network',
  summary: ({ definition, observationCount, pendingCount }) =>
    `${counted((definition as DefinitionOf<'network'>).genes.length, 'gene')} · ${counted(observationCount, 'experiment')} · ${pendingCount} waiting`,
  views: [
    { path: 'network', title: 'Network', View: lazy(() => import('./overview.js')) },
    ...RUN_VIEWS,
  ],
  starts: [
    {
      path: 'network',
      title: 'From gene expression',
      lead: 'Upload steady states, and learn which genes to perturb next, and which regulate which.',
      View: lazy(() => import('./from-expression.js')),
    },
  ],
  example,
};
