// Which model a factor study gets.

import { learners } from '#inference';
import { keyOfStored } from '../../candidates.js';
import { InputError } from '../../errors.js';
import type { RowProblem } from '../../problem.js';
import { checkEngine, sparseModelling } from '../../models/sparse.js';
import { checkDesigns } from '../../models/engine-choice.js';
import { areNamed, checkTaskCount, tasksIn } from '../../tasks.js';
import type { FactorsDefinition } from '../definition.js';
import type { Factor } from '../factor.js';
import { kernelChooser } from './kernel.js';
import { beyondListed, listedBasis } from './listed.js';
import { MOST_POINTS, processModelling } from './process.js';

/** The default model, unless the definition names an engine or a prior, or there are too many results for it. */
export function modelChooser(
  factors: readonly Factor[],
  definition: FactorsDefinition,
): RowProblem['modelFor'] {
  const { engine, prior, variances, options } = definition.model ?? {};
  checkDesigns(engine);
  if (engine && !learners[engine].isLinear) return kernelChooser(factors, definition, engine);
  if (options?.graph)
    throw InputError.at(['model', 'options', 'graph'], 'does not apply to the effects of factors');
  if (engine ?? prior ?? variances ?? options) {
    const basis = listedBasis(factors, definition);
    const choose: RowProblem['modelFor'] = (observations, hasTasks) => {
      const need = beyondListed(definition, observations);
      if (!need) return sparseModelling(basis, observations, hasTasks);
      throw InputError.at(
        ['model'],
        `${need} can be fitted only by the default model, without model.engine or model.prior`,
      );
    };
    checkEngine(basis);
    choose([]);
    return choose;
  }

  return (observations, hasTasks = false) => {
    const tasks = tasksIn(observations);
    checkTaskCount(tasks);
    const need = beyondListed(definition, observations);
    // Only plain replicates are merged into one point.
    const pointCount = (): number =>
      need ? observations.length : new Set(observations.map(keyOfStored)).size;
    if (observations.length <= MOST_POINTS || pointCount() <= MOST_POINTS)
      return processModelling(factors, definition, hasTasks || areNamed(tasks));
    if (!need) return sparseModelling(listedBasis(factors, definition), observations, hasTasks);
    throw InputError.at(
      ['observations'],
      `a study with ${need} can hold at most ${MOST_POINTS} results, and these would make ${observations.length}`,
    );
  };
}
