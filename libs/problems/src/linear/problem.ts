// value = row · coefficients + noise, with no intercept and no rescaling.

import { type Data, engines, type Findings } from '#inference';
import { Matrix, rootMeanSquare } from '#numerics';
import { inTask } from '../candidates.js';
import { InputError, readEach } from '../errors.js';
import { type Candidate, SMALLEST } from '../fields.js';
import type { Effects } from '../models/modelling.js';
import {
  type Basis,
  checkEngine,
  digestModelling,
  type Formulation,
  sparseModelling,
} from '../models/sparse.js';
import type { Layout, Problem } from '../problem.js';
import {
  givenOrLearned,
  givenScale,
  magnitude,
  magnitudeWarnings,
  scaleFor,
} from '../models/scales.js';
import { readResult, refuseQualifiers } from '../results.js';
import { shortlistOf } from '../shortlist.js';
import { acrossTasks, declaredTasks, offeredIn, taskHeading } from '../tasks.js';
import { coefficientName, type LinearDefinition, mostPatterns } from './definition.js';
import { imageAdvisor } from './image/advisor.js';

const NOISE_SHARE = 0.25;
/** Instruments differ in precision by orders of magnitude, so the guesses are held loosely. */
const SPREAD = 1.5;

export function linearProblem(definition: LinearDefinition): Problem {
  const { dimension, image, candidates, responses, model = {} } = definition;
  const prior = model.prior ?? { type: 'laplace' };

  function read({ row }: Candidate): Candidate {
    if (!row) throw InputError.at(['row'], `is missing; it must be a list of ${dimension} numbers`);
    if (row.length !== dimension) {
      throw InputError.at(
        ['row'],
        `has ${row.length} numbers, but the study's dimension is ${dimension}`,
      );
    }
    return { row };
  }

  function formulate({ rows, values, count }: Data): Formulation {
    const dilution = count ? Math.sqrt(rows.rows / count) : 1;
    const measuredLength = dilution * Math.sqrt(dimension) * rootMeanSquare(rows.data);
    const rowLength = measuredLength > SMALLEST ? measuredLength : 1;
    const scaleGiven = givenScale(prior);
    const signal = magnitude(
      dilution * rootMeanSquare(values),
      scaleGiven ? scaleGiven * rowLength : (model.noise ?? 0) / NOISE_SHARE,
    );
    const noiseGuess = { guess: NOISE_SHARE * signal.size, spread: SPREAD };
    const scaleGuess = { guess: scaleFor(prior.type, signal.size / rowLength), spread: SPREAD };
    const scale = givenOrLearned(scaleGiven, scaleGuess, signal);
    return {
      model: {
        noise: givenOrLearned(model.noise, noiseGuess, signal),
        groups: [{ name: 'coefficients', size: dimension, type: prior.type, scale }],
      },
      offset: 0,
      warnings: magnitudeWarnings(signal, model.noise, prior),
    };
  }

  const listed =
    candidates && readEach('candidates', candidates, (each) => inTask(read(each), each.task));
  const names =
    definition.coefficients ?? Array.from({ length: dimension }, (_, j) => coefficientName(j));
  const basis: Basis = {
    dimension,
    fitting: model as Basis['fitting'],
    tasks: definition.tasks,
    rowsOf: (chosen) =>
      Matrix.fromRows(
        chosen.map(({ row }) => row!),
        dimension,
      ),
    formulate,
    effects: (findings) => effects(names, findings),
    nameOf: (j) => names[j],
  };
  const common: Pick<Problem, 'field' | 'replicates' | 'layout' | 'read' | 'readResult'> = {
    field: 'row',
    replicates: true,
    layout: {
      ...layoutOf(names),
      responses,
      blocks: [],
      task: image ? undefined : taskHeading(definition, names),
    },
    read,
    readResult(input, base) {
      refuseQualifiers('linear', input);
      return readResult(responses, [], input, base);
    },
  };
  if (image)
    return {
      ...common,
      mostObservations: mostPatterns(dimension),
      advisor: imageAdvisor(definition, image),
    };
  checkEngine(basis);
  return {
    ...common,
    tasks: declaredTasks(definition),
    modelFor: (observations, hasTasks) => sparseModelling(basis, observations, hasTasks),
    // Sampled variances perturb each measurement, and selection counts them, so they need them all.
    digested:
      model.variances || !engines[basis.fitting.engine ?? 'ep'].takesDigests
        ? undefined
        : (count) => digestModelling(basis, count),
    search:
      listed &&
      ((request) =>
        acrossTasks(request, (own, task) => ({
          shortlist: shortlistOf(listed.length, (i) => offeredIn(task, listed[i]), own),
        }))),
  };
}

function layoutOf(names: readonly string[]): Omit<Layout, 'responses' | 'blocks'> {
  return {
    columns: names.map((name) => ({ name })),
    cellsOf: ({ row }) => row!,
    candidateOf(cells) {
      const blank = cells.indexOf(undefined);
      if (blank < 0) return { row: cells as number[] };
      if (cells.every((cell) => cell === undefined)) return {};
      throw InputError.at(['row', blank], 'is missing; a row needs all its numbers');
    },
  };
}

function effects(
  names: readonly string[],
  { posterior, inclusion, nonNegative }: Findings,
): Effects {
  const variances = posterior.variances();
  return {
    estimates: Array.from(posterior.mean, (mean, j) => ({
      name: names[j],
      inclusion: inclusion?.[j],
      isNonNegative: nonNegative?.[j],
      mean,
      sd: Math.sqrt(variances[j]),
    })),
    unlisted: 0,
    covarianceWith: ({ rows }) => posterior.timesCovariance(rows),
  };
}
