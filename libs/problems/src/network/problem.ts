import { InputError, quote, quoteAll } from '../errors.js';
import type { Candidate, Result } from '../fields.js';
import type { AdvisedProblem } from '../problem.js';
import { refuseQualifiers } from '../results.js';
import { networkAdvisor } from './advisor.js';
import type { NetworkDefinition } from './definition.js';
import { catalogueOf } from './perturbations.js';

export const PERTURBATION_COLUMN = 'perturbation';

export function networkProblem(definition: NetworkDefinition): AdvisedProblem {
  const { genes, perturbations = [] } = definition;
  if (genes.includes(PERTURBATION_COLUMN))
    throw InputError.at(
      ['genes'],
      `${quote(PERTURBATION_COLUMN)} is the name of a sheet's own column`,
    );
  const catalogue = catalogueOf(definition);

  function read({ perturbation }: Candidate): Candidate {
    if (perturbation === undefined)
      throw InputError.at(
        ['perturbation'],
        'is missing; it must be a name, or words such as "knockout G1"',
      );
    try {
      return { perturbation: catalogue.canonical(perturbation) };
    } catch (error) {
      throw error instanceof InputError ? InputError.at(['perturbation'], error.message) : error;
    }
  }

  return {
    field: 'perturbation',
    replicates: false,
    layout: {
      columns: [{ name: PERTURBATION_COLUMN, isText: true }],
      responses: genes.map((name) => ({ name })),
      blocks: [],
      cellsOf: ({ perturbation }) => [perturbation!],
      candidateOf: ([name]) => (name === undefined ? {} : { perturbation: String(name) }),
    },
    read,
    readResult(input, base): Result {
      refuseQualifiers('network', input);
      const { value = {} } = input;
      if (typeof value !== 'object')
        throw InputError.at(['value'], 'must be an object with a level for each gene');
      const levels = new Map(Object.entries({ ...(base?.value as object), ...value }));
      const stray = [...levels.keys()].find((name) => !genes.includes(name));
      if (stray !== undefined)
        throw InputError.at(['value', stray], `is not a gene; the genes are ${quoteAll(genes)}`);
      const lacking = genes.find((gene) => typeof levels.get(gene) !== 'number');
      if (lacking !== undefined)
        throw InputError.at(
          ['value', lacking],
          levels.has(lacking)
            ? `must be a number, not ${quote(levels.get(lacking))}`
            : 'is missing; a result needs the level of every gene',
        );
      return { value: Object.fromEntries(genes.map((gene) => [gene, levels.get(gene) as number])) };
    },
    costOf: perturbations.some(({ cost }) => cost)
      ? ({ perturbation }) => catalogue.costOf(perturbation!)
      : undefined,
    advisor: networkAdvisor(definition, catalogue),
  };
}
