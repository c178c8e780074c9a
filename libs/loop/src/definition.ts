import { engines } from '#inference';
import { type Definition, definitionSchema, InputError, parse, problemOf } from '#problems';
import { emptyModel } from './engine-choice.js';

/** Checks a definition, down to whether its engine can fit its model. */
export function readDefinition(input: unknown): Definition {
  const definition = parse(definitionSchema, input);
  const problem = problemOf(definition);
  if ('advisor' in problem) return definition;
  const { engine, variances } = problem.fitting;
  const refusal = engine && engines[engine].refusal(emptyModel(problem));
  if (refusal) throw InputError.at(['model', 'engine'], `${engine} cannot be used: ${refusal}`);
  if (variances && !(engine && engines[engine].takesVariances)) {
    throw InputError.at(['model', 'variances'], 'applies only when model.engine is double-loop');
  }
  return definition;
}
