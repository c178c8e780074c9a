import type { FactorsDefinition } from '../../api/types.js';
import { ENGINES_VIEW, RUN_VIEWS, TASKS_VIEW } from '../../runs/views.js';
import { counted } from '../../text/numbers.js';
import { lazy } from '../../ui/lazy.js';
import type { Kind } from '../kind.js';
import { example } from './example.js';
import { aimText } from './goals.js';

export const factors: Kind = {
  title: 'Laboratory',
  summary({ definition, observationCount, pendingCount }) {
    const waiting = pendingCount > 0 ? ` · ${counted(pendingCount, 'run')} waiting` : '';
    return `${aimText(definition as FactorsDefinition)} · ${counted(observationCount, 'result')}${waiting}`;
  },
  views: [
    { path: 'overview', title: 'Overview', View: lazy(() => import('./views/overview.js')) },
    ...RUN_VIEWS,
    { path: 'effects', title: 'Effects', View: lazy(() => import('./views/effects.js')) },
    { path: 'what-if', title: 'What if', View: lazy(() => import('./views/what-if.js')) },
    { path: 'accuracy', title: 'Accuracy', View: lazy(() => import('./views/accuracy.js')) },
    TASKS_VIEW,
    ENGINES_VIEW,
  ],
  Editor: lazy(() => import('./form/editor.js')),
  starts: [
    {
      path: 'spreadsheet',
      title: 'From a spreadsheet',
      lead: 'You have some runs already. Drop the file, and Sonde works out the rest.',
      View: lazy(() => import('./start/from-table.js')),
    },
    {
      path: 'form',
      title: 'From scratch',
      lead: 'Say what you can vary and what you measure, with any constraints and costs.',
      View: lazy(() => import('./start/from-form.js')),
    },
  ],
  example,
};
