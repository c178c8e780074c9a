import type { DefinitionOf } from '../../api/types.js';
import { ENGINES_VIEW, RUN_VIEWS, TASKS_VIEW } from '../../runs/views.js';
import { counted } from '../../text/numbers.js';
import { lazy } from '../../ui/lazy.js';
import type { Kind } from '../kind.js';
import { example } from './example.js';

export const linear: Kind = {
  title: 'Linear model',
  summary({ definition, observationCount, pendingCount }) {
    const { dimension, image } = definition as DefinitionOf<'linear'>;
    const size = image
      ? `An image of ${image.shape.join(' × ')}`
      : counted(dimension, 'coefficient');
    return `${size} · ${counted(observationCount, 'result')} · ${pendingCount} waiting`;
  },
  views: [
    { path: 'overview', title: 'Overview', View: lazy(() => import('./overview.js')) },
    ...RUN_VIEWS,
    TASKS_VIEW,
    ENGINES_VIEW,
  ],
  starts: [
    {
      path: 'image',
      title: 'For a single-pixel camera',
      lead: 'Get the patterns that recover an image from few measurements.',
      View: lazy(() => import('./from-shape.js')),
    },
  ],
  example,
};
