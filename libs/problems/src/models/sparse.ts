// The sparse linear model on explicit columns, which any registered engine can fit.

import {
  type Data,
  type EngineName,
  engines,
  type FitOptions,
  linearBelief,
  type Model,
  type Posterior,
} from '#inference';
import type { Matrix } from '#numerics';
import { InputError } from '../errors.js';
import type { Candidate, Response } from '../fields.js';
import { checkChoice, type EngineOptions } from './engine-choice.js';
import { freedomOf, noiseWarnings } from './learned-noise.js';
import { linkOf } from './link.js';
import type { Effects, HeldOut, Modelling, Run } from './modelling.js';
import { describePrior } from './scales.js';

/** Best first. */
const DEFAULT_ENGINES: readonly EngineName[] = ['ep', 'double-loop'];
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
  rowsOf(this: void, candidates: readonly Candidate[]): Matrix;
  formulate(data: Data): Formulation;
  effects(posterior: Posterior): Effects;
}

function emptyModel(basis: Basis): Model {
  return basis.formulate({ rows: basis.rowsOf([]), values: new Float64Array() }).model;
}

/** Throws an InputError if the user's engine cannot do what the definition asks. */
export function checkEngine(basis: Basis): void {
  const { engine, variances, options } = basis.fitting;
  if (options)
    checkChoice(
      engine,
      options,
      {
        rows: 0,
        // The learner's limit on inputs binds only where one of its options is given.
        inputs: Object.keys(options).length > 0 ? basis.dimension : 0,
        outputs: 1,
        isBinary: false,
      },
      ['model'],
    );
  const refusal = engine && engines[engine].refusal(emptyModel(basis));
  if (refusal) throw InputError.at(['model', 'engine'], `${engine} cannot be used: ${refusal}`);
  if (variances && !(engine && engines[engine].takesVariances))
    throw InputError.at(['model', 'variances'], 'applies only when model.engine is double-loop');
}

/** The user's engine; or else the best that takes the model and this many rows, or at least the model. */
function engineFor(basis: Basis, rowCount: number): EngineName {
  if (basis.fitting.engine) return basis.fitting.engine;
  const model = emptyModel(basis);
  const willing = DEFAULT_ENGINES.filter((name) => !engines[name].refusal(model));
  return willing.find((name) => rowCount <= engines[name].rowLimit(basis.dimension)) ?? willing[0];
}

/** Throws an InputError if there are more observations than can be fitted. If `digested`, the runs stand for them all. */
export function sparseModelling(basis: Basis, count: number, digested: boolean = false): Modelling {
  const { dimension, rowsOf } = basis;
  const name = engineFor(basis, count);
  const engine = engines[name];
  const limit = Math.min(engine.rowLimit(dimension), Math.floor(MOST_CELLS / dimension));
  if (count > limit) {
    throw InputError.at(
      ['observations'],
      `with ${dimension} coefficients, the ${name} engine can fit at most ${limit} observations, and these would make ${count}`,
    );
  }

  function formulate(response: Response, runs: readonly Run[]): Formulation & { data: Data } {
    const rows = rowsOf(runs);
    const unscaled = linkOf(response, 0, 1);
    const values = Float64Array.from(runs, ({ value }) => unscaled.fromUser(value as number));
    const size = { count: digested ? count : runs.length };
    const formulation = basis.formulate({ rows, values, ...size });
    return {
      ...formulation,
      data: { rows, values: values.map((value) => value - formulation.offset), ...size },
    };
  }

  return {
    engine: name,
    version: engine.version,
    rowsOf,
    learn(response, runs, options) {
      const { model, data } = formulate(response, runs);
      return engine.fit(model, data, { ...basis.fitting, ...options });
    },
    surrogate(response, runs, state) {
      const { model, data, offset, warnings } = formulate(response, runs);
      const posterior = engine.posterior(model, data, state);
      const belief = linearBelief(posterior);
      const facts = { model, state, rowCount: data.count!, dimension };
      const scatter = posterior.noise ** 2;
      return {
        belief,
        link: linkOf(response, offset, 1),
        posterior,
        noise: posterior.noise,
        scatter,
        freedom: (variance) => freedomOf(facts, variance),
        effects: () => basis.effects(posterior),
        blocks: () => [],
        heldOut: () => heldOut(posterior, data),
        expect(run) {
          const { means, variances } = belief.at(rowsOf([run]));
          return { mean: means[0], variance: variances[0] + scatter };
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
function heldOut(posterior: Posterior, { rows, values }: Data): HeldOut[] {
  const fitted = rows.times(posterior.mean);
  return Array.from(posterior.rowVariances(rows), (variance, i) => {
    const kept = Math.max(1 - variance / posterior.noise ** 2, 1e-9);
    const expected = {
      mean: values[i] - (values[i] - fitted[i]) / kept,
      variance: posterior.noise ** 2 / kept,
    };
    return { ...expected, apart: expected };
  });
}
