import { type EngineName, engines, type Model } from '#inference';
import type { RowProblem } from '#problems';

/** Best first. */
const DEFAULT_ENGINES: readonly EngineName[] = ['ep', 'double-loop'];

export function emptyModel(problem: RowProblem): Model {
  return problem.formulate({ rows: problem.rowsOf([]), values: new Float64Array() }).model;
}

/** The user's engine; or else the best that takes the model and this many rows, or at least the model. */
export function engineFor(problem: RowProblem, rowCount: number): EngineName {
  if (problem.fitting.engine) return problem.fitting.engine;
  const model = emptyModel(problem);
  const willing = DEFAULT_ENGINES.filter((name) => !engines[name].refusal(model));
  return (
    willing.find((name) => rowCount <= engines[name].rowLimit(problem.dimension)) ?? willing[0]
  );
}
