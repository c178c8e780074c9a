import type { Kind } from '../kind.js';
import { editedModel } from '../models/engine-choice.js';
import { linearDefinition } from './definition.js';
import { routines } from './image/index.js';
import { linearProblem } from './problem.js';

export const linear: Kind<typeof linearDefinition> = {
  schema: linearDefinition,
  problemOf: linearProblem,
  revisable: ['engine', 'options', 'model', 'tasks'],
  edited: ({ model }, edits) => editedModel(model, edits),
  routines,
};
