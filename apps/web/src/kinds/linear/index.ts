import type { DefinitionOf } from '../../api/types.js';
import { RUN_VIEWS } from '../../runs/views.js';
import { counted } from '../../text/numbers.js';
import { lazy } from '../../ui/lazy.js';
import type { Kind } from '../kind.js';

export const linear: Kind = {
  title: 'Linear model',
  summary: ({ definition, observationCount, pendingCount }) =>
    `${counted((definition as DefinitionOf<'linear'>).dimension, 'coefficient')} · ${counted(observationCount, 'result')} · ${pendingCount} waiting`,
  views: [
    { path: 'overview', title: 'Overview', View: lazy(() => import('./overview.js')) },
    ...RUN_VIEWS,
  ],
  starts: [],
};
