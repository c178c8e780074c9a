import { z } from 'zod';
import { factorsDefinition, revisableFields } from './factors/definition.js';
import { factorsProblem } from './factors/problem.js';
import { kspaceDefinition } from './kspace/definition.js';
import { kspaceProblem } from './kspace/problem.js';
import { linearDefinition } from './linear/definition.js';
import { linearProblem } from './linear/problem.js';
import { networkDefinition } from './network/definition.js';
import { networkProblem } from './network/problem.js';
import { poolDefinition } from './pool/definition.js';
import { poolProblem } from './pool/problem.js';
import type { Problem } from './problem.js';

const kinds = {
  factors: {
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
  },
  linear: {
    schema: linearDefinition,
    problemOf: linearProblem,
    revisable: ['engine', 'options', 'model', 'tasks'],
  },
  pool: {
    schema: poolDefinition,
    problemOf: poolProblem,
    revisable: ['classes', 'criterion', 'model'],
  },
  network: { schema: networkDefinition, problemOf: networkProblem, revisable: ['perturbations'] },
  kspace: { schema: kspaceDefinition, problemOf: kspaceProblem, revisable: [] },
};

type KindSchema = (typeof kinds)[keyof typeof kinds]['schema'];

export const definitionSchema = z
  .discriminatedUnion(
    'kind',
    Object.values(kinds).map(({ schema }) => schema) as [KindSchema, ...KindSchema[]],
  )
  .meta({ id: 'Definition' });

/** As the user writes it. */
export type DefinitionInput = z.input<typeof definitionSchema>;
/** With its defaults filled in. */
export type Definition = z.output<typeof definitionSchema>;

/** The fields of a revision that apply to a study. */
export const revisableIn = ({ kind }: Definition): readonly string[] => kinds[kind].revisable;

const problems = new WeakMap<Definition, Problem>();

/** Throws an InputError if the definition cannot be met. A definition is never changed, so its problem is kept. */
export function problemOf(definition: Definition): Problem {
  // TypeScript cannot see that the kind ties each function to its own definition.
  const make = kinds[definition.kind].problemOf as (definition: Definition) => Problem;
  if (!problems.has(definition)) problems.set(definition, make(definition));
  return problems.get(definition)!;
}
