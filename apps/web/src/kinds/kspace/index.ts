import type { DefinitionOf } from '../../api/types.js';
import { counted } from '../../text/numbers.js';
import { lazy } from '../../ui/lazy.js';
import type { Kind } from '../kind.js';
import { example } from './example.js';

export const kspace: Kind = {
  title: 'MRI sampling',
  summary({ definition, scanCount, observationCount }) {
    const measured = observationCount > 0 ? ` · ${counted(observationCount, 'line')} measured` : '';
    return `Cartesian k-space, ${(definition as DefinitionOf<'kspace'>).shape.join(' × ')} · ${counted(scanCount, 'scan')}${measured}`;
  },
  views: [
    { path: 'plan', title: 'Plan', View: lazy(() => import('./plan.js')) },
    { path: 'compare', title: 'Compare', View: lazy(() => import('./compare.js')) },
    {
      path: 'image',
      title: 'Image',
      View: lazy(() => import('./image.js')),
      suits: ({ observationCount }) => observationCount > 0,
    },
  ],
  starts: [
    {
      path: 'scans',
      title: 'From MRI scans',
      lead: 'Upload fully sampled scans, and get the k-space lines for a faster one.',
      View: lazy(() => import('./from-scans.js')),
    },
  ],
  example,
};
