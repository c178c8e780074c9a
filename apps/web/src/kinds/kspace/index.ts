import type { DefinitionOf } from '../../api/types.js';
import { counted } from '../../text/numbers.js';
import { lazy } from '../../ui/lazy.js';
import type { Kind } from '../kind.js';
import { example } from './example.js';
import { nounOf, TRAJECTORIES } from './outline.js';

export const kspace: Kind = {
  title: 'MRI sampling',
  summary({ definition, scanCount, observationCount }) {
    const own = definition as DefinitionOf<'kspace'>;
    return [
      `${TRAJECTORIES[own.trajectory.type].title}, ${own.shape.join(' × ')}`,
      ...(own.coils > 1 ? [`${own.coils} coils`] : []),
      counted(scanCount, 'scan'),
      ...(observationCount > 0 ? [`${counted(observationCount, nounOf(own))} measured`] : []),
    ].join(' · ');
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
      lead: 'Upload fully sampled scans, and get the k-space lines, spokes or spirals for a faster one.',
      View: lazy(() => import('./from-scans.js')),
    },
  ],
  example,
};
