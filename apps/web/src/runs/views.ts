import type { StudyView } from '../kinds/kind.js';
import { lazy } from '../ui/lazy.js';

/** For any kind whose results fit a table. */
export const RUN_VIEWS: readonly StudyView[] = [
  { path: 'runs', title: 'Next runs', View: lazy(() => import('./next-runs.js')) },
  { path: 'results', title: 'Results', View: lazy(() => import('./results.js')) },
];

export const ENGINES_VIEW: StudyView = {
  path: 'engines',
  title: 'Engines',
  View: lazy(() => import('./engines.js')),
  suits: ({ definition }) => !('image' in definition && definition.image),
};
