import { type Kind, withNamesakes } from '../kind.js';
import { editedModel } from '../models/engine-choice.js';
import { factorsDefinition, revisableFields } from './definition.js';
import { factorsProblem } from './problem.js';

export const factors: Kind<typeof factorsDefinition> = {
  schema: factorsDefinition,
  problemOf: factorsProblem,
  revisable: [
    'goal',
    'factors',
    'responses',
    'engine',
    'options',
    'model',
    'tasks',
    ...Object.keys(revisableFields),
  ],
  edited: (before, edits) => ({
    factors: withNamesakes('factors', before.factors, edits.factors),
    responses: withNamesakes('responses', before.responses, edits.responses),
    ...editedModel(before.model, edits),
  }),
};
