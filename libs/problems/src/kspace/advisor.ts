// A k-space study's answers. Until a line is measured they come from the reference scans; from then on,
// and where there are no scans, from the posterior alone.

import type { Choice } from '#design';
import { InputError } from '../errors.js';
import type { Candidate, Samples } from '../fields.js';
import type { Advisor, Evidence, Picture } from '../problem.js';
import { inParallel, perform, type Work } from '../work.js';
import type { KspaceDefinition } from './definition.js';
import type { Scan } from './imaging/image.js';
import { acquisitionOf } from './imaging/measured.js';
import type { Acquisition } from './imaging/model.js';
import {
  fitVariances,
  imageWarnings,
  reconstruct,
  reconstructImage,
} from './imaging/reconstruction.js';
import { linesOutside, lowPass } from './masks.js';
import { type Belief, bestLine, scoreLines } from './planning/line-scores.js';
import { beliefsAfter, planLines, viewsOf } from './planning/plan.js';
import { reviewMasks } from './review.js';
import { restoreScan } from './stored-scan.js';

const BELIEF_STEPS = 15;

export function kspaceAdvisor(definition: KspaceDefinition): Advisor {
  const {
    shape: [rows, columns],
    center,
    criterion,
    model,
    seed,
  } = definition;
  const linesOf = (candidates: readonly Candidate[]): number[] =>
    candidates.map(({ line }) => line!);
  const isPlanning = ({ observations, scans }: Evidence): boolean =>
    observations.length === 0 && scans.some(({ heldOut }) => !heldOut);

  function acquisitionIn({ observations }: Evidence): Work<Acquisition & { unit: number }> {
    const measured = observations.map(({ line, value }) => ({
      line: line!,
      ...(value as Samples),
    }));
    return perform(acquisitionOf, { rows, columns, measured, model });
  }

  function scansIn({ scans }: Evidence, heldOut: boolean = false): Work<Scan[]> {
    return inParallel(
      restoreScan,
      scans
        .filter((stored) => Boolean(stored.heldOut) === heldOut)
        .map((stored) => ({ rows, columns, stored })),
    );
  }

  /** A function from the lines taken as measured to the beliefs that they leave. */
  function* believer(evidence: Evidence): Work<(lines: readonly number[]) => Work<Belief[]>> {
    if (isPlanning(evidence)) {
      const views = yield* viewsOf({
        scans: yield* scansIn(evidence),
        augment: false,
        seed,
        model,
      });
      return (lines) => beliefsAfter(views, lines, definition);
    }
    const acquisition = yield* acquisitionIn(evidence);
    const image = yield* perform(reconstructImage, { acquisition, steps: BELIEF_STEPS });
    // oxlint-disable-next-line require-yield -- the image is known already; only the lines change
    return function* (lines) {
      return [{ acquisition: { ...acquisition, lines }, image }];
    };
  }

  return {
    *choose(evidence, count, replicates) {
      const [measured, pending] = [linesOf(evidence.observations), linesOf(evidence.pending)];
      let taken = [...measured, ...pending];
      let closed = [...(replicates ? pending : taken), ...linesOf(evidence.infeasible)];
      const total = Math.min(rows, pending.length + count);
      const due = isPlanning(evidence)
        ? yield* planLines({
            ...definition,
            scans: yield* scansIn(evidence),
            fixed: pending,
            count: total,
          })
        : lowPass(rows, center);

      const beliefsWith = yield* believer(evidence);
      const choices: Choice<Candidate>[] = [];
      while (choices.length < count) {
        const open = linesOutside(rows, closed);
        if (open.length === 0) break;
        yield {
          progress: { stage: 'Scoring lines', done: choices.length, total: count, lines: taken },
        };
        const scores = yield* scoreLines(yield* beliefsWith(taken), `${seed}/${taken.length}`);
        const line =
          due.find((each) => open.includes(each) && !taken.includes(each)) ??
          bestLine(scores, open, taken, criterion === 'information-gain');
        choices.push({ candidate: { line }, informationGain: scores.gains[line] });
        [taken, closed] = [
          [...taken, line],
          [...closed, line],
        ];
      }
      return choices;
    },

    *gains(evidence, candidates) {
      const taken = linesOf([...evidence.observations, ...evidence.pending]);
      const beliefsWith = yield* believer(evidence);
      const { gains } = yield* scoreLines(yield* beliefsWith(taken), `${seed}/${taken.length}`);
      return linesOf(candidates).map((line) => gains[line]);
    },

    *summary(evidence) {
      const acquisition = yield* acquisitionIn(evidence);
      const image = yield* perform(reconstructImage, { acquisition });
      const { converged, changes } = yield* perform(fitVariances, { acquisition, image, seed });
      return {
        converged,
        noise: model.noise * acquisition.unit,
        priors: [{ name: 'total variation', type: 'laplace', rate: model.rate / acquisition.unit }],
        engine: 'double-loop',
        diagnostics: { iterations: changes.length, variances: 'perturbed', changes },
        lines: [...new Set(acquisition.lines)],
        warnings: imageWarnings(acquisition, converged),
      };
    },

    *compare(evidence) {
      const lines = [...new Set(linesOf([...evidence.observations, ...evidence.pending]))];
      if (evidence.scans.length === 0)
        throw InputError.at([], 'masks are compared on a fully sampled scan; add one');
      if (lines.length === 0)
        throw InputError.at([], 'there is no plan to compare; ask for lines first');
      const heldOut = evidence.scans.some((scan) => scan.heldOut);
      const scans = yield* scansIn(evidence, heldOut);
      const review = yield* reviewMasks({ scans, lines, center, model, seed });
      return { ...review, heldOut, scanCount: scans.length };
    },

    *picture(evidence): Work<Picture> {
      const acquisition = yield* acquisitionIn(evidence);
      const { image, uncertainty, converged } = yield* reconstruct(acquisition, seed);
      const inUnits = (values: Float64Array): Float64Array =>
        values.map((value) => value * acquisition.unit);
      return {
        rows,
        columns,
        image: inUnits(image),
        uncertainty: inUnits(uncertainty),
        warnings: imageWarnings(acquisition, converged),
      };
    },
  };
}
