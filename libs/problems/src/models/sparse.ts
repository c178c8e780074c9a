// The sparse linear model on explicit columns, which any registered engine can fit.

import {
  type Data,
  type EngineName,
  engines,
  type FitOptions,
  beliefOfTasks,
  type Findings,
  linearBelief,
  type Model,
  type Projection,
  takingTasks,
} from '#inference';
import { Matrix } from '#numerics';
import { InputError, quoteAll } from '../errors.js';
import type { Candidate, Response } from '../fields.js';
import { areNamed, checkTaskCount, TaskCodes, taskOf, tasksIn, tasksOfRuns } from '../tasks.js';
import { averageEffects } from './average-effects.js';
import { checkChoice, checkDesigns, type EngineOptions } from './engine-choice.js';
import { freedomOf, noiseWarnings } from './learned-noise.js';
import { linkOf } from './link.js';
import type { Effects, HeldOut, Modelling, Run } from './modelling.js';
import { describePrior } from './scales.js';

/** Best first. */
const DEFAULT_ENGINES: readonly EngineName[] = ['ep', 'double-loop'];
const SHARING_ENGINES: readonly EngineName[] = ['spike-slab', 'rectified'];
/** The coefficients that all tasks together may have. */
const MOST_TASK_CELLS = 2 ** 20;
/** The numbers that all rows together may take up: 1 GiB. */
const MOST_CELLS = 2 ** 27;

/** How to model some data: values = offset + rows · coefficients + noise. */
export interface Formulation {
  readonly model: Model;
  readonly offset: number;
  readonly warnings: readonly string[];
}

export interface Basis {
  readonly dimension: number;
  /** The user's choices. */
  readonly fitting: Pick<FitOptions, 'maxIterations' | 'variances'> & {
    readonly engine?: EngineName;
    readonly options?: EngineOptions;
  };
  /** In order of time. */
  readonly tasks?: readonly string[];
  rowsOf(this: void, candidates: readonly Candidate[]): Matrix;
  formulate(data: Data): Formulation;
  effects(findings: Findings): Effects;
  nameOf(this: void, coefficient: number): string;
}

function emptyModel(basis: Basis): Model {
  return basis.formulate({ rows: basis.rowsOf([]), values: new Float64Array() }).model;
}

/** Throws an InputError if the user's engine cannot do what the definition asks. */
export function checkEngine(basis: Basis): void {
  const { engine, variances, options } = basis.fitting;
  checkDesigns(engine);
  if (engine && !Object.hasOwn(engines, engine))
    throw InputError.at(
      ['model', 'engine'],
      `${engine} is not linear in the rows; the engines that are, are ${quoteAll(Object.keys(engines), 20)}`,
    );
  checkChoice(engine, options, () => engines[engine!].refusal(emptyModel(basis), options), [
    'model',
  ]);
  if (variances && !(engine && engines[engine].takesVariances))
    throw InputError.at(['model', 'variances'], 'applies only when model.engine is double-loop');
}

/** The user's engine; or else the best that takes the model and this many rows, or at least the model. */
function engineFor(basis: Basis, rowCount: number, hasTasks: boolean): EngineName {
  if (basis.fitting.engine) return basis.fitting.engine;
  const model = emptyModel(basis);
  const willing = (hasTasks ? SHARING_ENGINES : DEFAULT_ENGINES).filter(
    (name) => !engines[name].refusal(model),
  );
  return willing.find((name) => rowCount <= engines[name].rowLimit(basis.dimension)) ?? willing[0];
}

/** Throws an InputError if there are more observations than can be fitted. */
export function sparseModelling(
  basis: Basis,
  observations: readonly Candidate[],
  isTaskNamed: boolean = false,
): Modelling {
  const tasks = tasksIn(observations);
  checkTaskCount(tasks);
  const hasTasks = isTaskNamed || areNamed(tasks);
  const counts = new Map<string, number>();
  for (const each of observations) counts.set(taskOf(each), (counts.get(taskOf(each)) ?? 0) + 1);
  const largest = Math.max(0, ...counts.values());
  const name = engineFor(basis, largest, hasTasks);
  const { dimension } = basis;
  const refuse = (limit: number, what: string, count: number): never => {
    throw InputError.at(
      ['observations'],
      `with ${dimension} coefficients, the ${name} engine can fit at most ${Math.floor(limit)} ${what}, and these would make ${count}`,
    );
  };
  const [each, all] = [engines[name].rowLimit(dimension), MOST_CELLS / dimension];
  if (largest > each && each < all)
    refuse(each, hasTasks ? 'observations of a task' : 'observations', largest);
  if (observations.length > all) refuse(all, 'observations', observations.length);
  if (tasks.length * dimension > MOST_TASK_CELLS)
    refuse(MOST_TASK_CELLS / dimension, 'tasks', tasks.length);
  return modellingOf(basis, name, { hasTasks });
}

/** For a few runs that stand for `count`. */
export function digestModelling(basis: Basis, count: number): Modelling {
  return modellingOf(basis, engineFor(basis, count, false), { hasTasks: false, count });
}

function modellingOf(
  basis: Basis,
  name: EngineName,
  { hasTasks, count }: { hasTasks: boolean; count?: number },
): Modelling {
  const { dimension, nameOf } = basis;
  const engine = takingTasks(engines[name]);
  const codes = new TaskCodes();

  function rowsOf(candidates: readonly Candidate[]): Matrix {
    const plain = basis.rowsOf(candidates);
    if (!hasTasks) return plain;
    const rows = new Matrix(plain.rows, dimension + 1);
    candidates.forEach((candidate, i) => {
      rows.row(i).set(plain.row(i));
      rows.set(i, dimension, codes.of(taskOf(candidate)));
    });
    return rows;
  }

  function formulate(response: Response, runs: readonly Run[]): Formulation & { data: Data } {
    const rows = basis.rowsOf(runs);
    const unscaled = linkOf(response, 0, 1);
    const values = Float64Array.from(runs, ({ value }) => unscaled.fromUser(value as number));
    const size = { count: count ?? runs.length };
    const formulation = basis.formulate({ rows, values, ...size });
    const tasks = hasTasks ? tasksOfRuns(runs, basis.tasks) : undefined;
    return {
      ...formulation,
      data: { rows, values: values.map((value) => value - formulation.offset), tasks, ...size },
    };
  }

  return {
    engine: name,
    version: engine.version,
    taskOf: hasTasks ? (row) => codes.names[row[dimension]] : undefined,
    rowsOf,
    learn(response, runs, options) {
      const { model, data } = formulate(response, runs);
      return engine.fit(model, data, { ...basis.fitting, ...options });
    },
    surrogate(response, runs, state) {
      const { model, data, offset, warnings } = formulate(response, runs);
      const findings = engine.findings(model, data, state);
      const belief = hasTasks
        ? beliefOfTasks(dimension, (code) => findings(codes.names[code]))
        : linearBelief(findings().posterior);
      const facts = {
        model,
        state,
        rowCount: data.count!,
        dimension: dimension * (data.tasks?.names.length ?? 1) || dimension,
      };
      const scatter = (task: string): number => findings(task).posterior.noise ** 2;
      return {
        belief,
        link: linkOf(response, offset, 1),
        findings,
        hasSpikes: engine.hasSpikes,
        nameOf,
        noise: hasTasks ? state.scales[0] : findings().posterior.noise,
        scatter,
        freedom: (variance) => freedomOf(facts, variance),
        effects: (tasks) =>
          hasTasks
            ? averageEffects(
                basis,
                tasks.map((task) => ({ code: codes.of(task), ...findings(task) })),
              )
            : basis.effects(findings()),
        blocks: () => [],
        heldOut: () =>
          heldOut(
            belief.at(rowsOf(runs)),
            data.values,
            runs.map((run) => scatter(taskOf(run))),
          ),
        expect(run) {
          const { means, variances } = belief.at(rowsOf([run]));
          return { mean: means[0], variance: variances[0] + scatter(taskOf(run)) };
        },
        priors: model.groups.map((group, i) => ({
          name: group.name,
          ...describePrior(group.type, state.scales[i + 1]),
        })),
        logEvidence: state.logEvidence,
        warnings: [...warnings, ...noiseWarnings(facts)],
      };
    },
  };
}

/** A row with the leverage h has, when it is left out, 1/(1 − h) times the residual and the variance. */
function heldOut(
  { means, variances }: Projection,
  values: Float64Array,
  noises: readonly number[],
): HeldOut[] {
  return Array.from(variances, (variance, i) => {
    const kept = Math.max(1 - variance / noises[i], 1e-9);
    const expected = {
      mean: values[i] - (values[i] - means[i]) / kept,
      variance: noises[i] / kept,
    };
    return { ...expected, apart: expected };
  });
}
