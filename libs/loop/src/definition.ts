import { engines } from '#inference';
import { type Definition, definitionSchema, InputError, parse, problemOf } from '#problems';

/** Checks a definition, down to whether its engine can fit its model. */
export function readDefinition(input: unknown): Definition {
  const definition = parse(definitionSchema, input);
  const problem = problemOf(definition);
  const { model } = problem.formulate({ rows: problem.rowsOf([]), values: new Float64Array() });
  const refusal = engines[problem.engine].refusal(model);
  if (refusal)
    throw InputError.at(['model', 'engine'], `${problem.engine} cannot be used: ${refusal}`);
  return definition;
}
