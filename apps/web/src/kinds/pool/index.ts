import { RUN_VIEWS } from '../../runs/views.js';
import { counted } from '../../text/numbers.js';
import { lazy } from '../../ui/lazy.js';
import type { Kind } from '../kind.js';
import { example } from './example.js';

export const pool: Kind = {
  title: 'Pool of items',
  summary: ({ itemCount = 0, observationCount }) =>
    `${counted(itemCount, 'item')} · ${counted(observationCount, 'label')}`,
  views: [
    { path: 'label', title: 'Label', View: lazy(() => import('./label.js')) },
    { path: 'predictions', title: 'Predictions', View: lazy(() => import('./predictions.js')) },
    ...RUN_VIEWS,
  ],
  Editor: lazy(() => import('./add-items.js')),
  starts: [
    {
      path: 'pool',
      title: 'From a pool of items',
      lead: 'Upload compounds, documents or samples, and label only those that teach the most.',
      View: lazy(() => import('./from-items.js')),
    },
  ],
  example,
};
