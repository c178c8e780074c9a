import type { StudyView } from '../kinds/kind.js';
import { lazy } from '../ui/lazy.js';

/** For any kind whose results fit a table. */
export const RUN_VIEWS: readonly StudyView[] = [
  { path: 'runs', title: 'Next runs', View: lazy(() => import('./next-runs.js')) },
  { path: 'results', title: 'Results', View: lazy(() => import('./results.js')) },
];

const hasRows: StudyView['suits'] = ({ definition }) =>
  !('image' in definition && definition.image);

export const TASKS_VIEW: StudyView = {
  path: 'tasks',
  title: 'Tasks',
  View: lazy(() => import('../tasks/tasks.js')),
  suits: hasRows,
};

export const ENGINES_VIEW: StudyView = {
  path: 'engines',
  title: 'Engines',
  View: lazy(() => import('./engines.js')),
  suits: hasRows,
};
