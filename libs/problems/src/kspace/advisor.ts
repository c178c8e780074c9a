// A k-space study's answers. Until a shot is measured they come from the reference scans; from then on,
// and where there are no scans, from the posterior alone.

import type { Choice } from '#design';
import { closedIn } from '../candidates.js';
import { InputError } from '../errors.js';
import type { Candidate, Samples } from '../fields.js';
import type { Advisor, Evidence, Picture } from '../problem.js';
import { inParallel, perform, type Work } from '../work.js';
import { geometryOf, type KspaceDefinition } from './definition.js';
import { acquisitionOf, type ScaledAcquisition } from './imaging/acquisition.js';
import type { Scan } from './imaging/image.js';
import {
  fitVariances,
  imageWarnings,
  reconstruct,
  reconstructImage,
} from './imaging/reconstruction.js';
import { beliefIn, beliefsAfter, planShots } from './planning/plan.js';
import { groupSize, pickShots, scoreShots, type ShotScores } from './planning/scores.js';
import { type ViewRequest, viewsOf } from './planning/views.js';
import { reviewMasks } from './review.js';
import { isReference, restoreScan, type StoredScan } from './stored-scan.js';
import { fieldOf, listed, schemeOf } from './trajectories/index.js';
import { without } from './trajectories/scheme.js';

export function shotsIn(candidates: readonly Candidate[]): number[] {
  return candidates.map(({ line, shot }) => (line ?? shot)!);
}

export function kspaceAdvisor(definition: KspaceDefinition): Advisor {
  const { center, criterion, model, seed, trajectory, coils, virtualCoils } = definition;
  const geometry = geometryOf(definition);
  const { rows, columns } = geometry;
  const scheme = schemeOf(geometry);
  const isPlanning = ({ observations, scans }: Evidence): boolean =>
    observations.length === 0 && scans.some((scan) => isReference(scan) && !scan.heldOut);

  function restored(scans: readonly StoredScan[]): Work<Scan[]> {
    return inParallel(
      restoreScan,
      scans.map((stored) => ({ rows, columns, stored })),
    );
  }

  /** The latest that were uploaded. */
  function* sensitivitiesIn({ scans }: Evidence): Work<Scan | undefined> {
    return (yield* restored(scans.filter((scan) => !isReference(scan)).slice(-1))).at(0);
  }

  function* acquisitionIn(evidence: Evidence): Work<ScaledAcquisition> {
    const measured = evidence.observations.map((observation) => ({
      shot: shotsIn([observation])[0],
      ...(observation.value as Samples),
    }));
    const sensitivities = yield* sensitivitiesIn(evidence);
    return yield* perform(acquisitionOf, {
      ...geometry,
      measured,
      model,
      coils,
      virtualCoils,
      sensitivities,
    });
  }

  function* requestOn(evidence: Evidence, heldOut: boolean): Work<KspaceDefinition & ViewRequest> {
    const references = evidence.scans.filter(isReference);
    const isUsed = (stored: StoredScan): boolean => Boolean(stored.heldOut) === heldOut;
    const lenders = references.filter((stored) => stored.coils && !isUsed(stored)).slice(0, 1);
    return {
      ...definition,
      scans: yield* restored(references.filter(isUsed)),
      lender: (yield* restored(lenders)).at(0),
      sensitivities: yield* sensitivitiesIn(evidence),
    };
  }

  /** A function from the shots taken as measured to the scores that they leave. */
  function* scorer(evidence: Evidence): Work<(shots: readonly number[]) => Work<ShotScores>> {
    if (isPlanning(evidence)) {
      const views = yield* viewsOf({ ...(yield* requestOn(evidence, false)), augment: false });
      return function* (shots) {
        return yield* scoreShots(
          yield* beliefsAfter(views, shots, definition),
          `${seed}/${shots.length}`,
        );
      };
    }
    const { acquisition, image } = yield* perform(beliefIn, yield* acquisitionIn(evidence));
    const planes = (acquisition.coils?.maps.length ?? image.length) / (rows * columns);
    return (shots) => {
      const values = new Float64Array(planes * shots.length * scheme.samples);
      return scoreShots(
        [{ acquisition: { ...acquisition, shots, values }, image }],
        `${seed}/${shots.length}`,
      );
    };
  }

  return {
    warningsOn: () => scheme.warnings,
    largestBatch: scheme.count,

    *choose(evidence, count, replicates) {
      const [measured, pending] = [shotsIn(evidence.observations), shotsIn(evidence.pending)];
      let taken = [...measured, ...pending];
      let open = without(scheme.allowed, shotsIn(closedIn(evidence, replicates)));
      const wanted = Math.min(count, open.length);
      const planned = isPlanning(evidence)
        ? yield* planShots({
            ...(yield* requestOn(evidence, false)),
            fixed: pending,
            count: Math.min(scheme.allowed.length, pending.length + count),
          })
        : scheme.central(center);
      const due = without(planned, [...taken, ...without(planned, open)]);

      const scoresWith = yield* scorer(evidence);
      const choices: Choice<Candidate>[] = [];
      while (choices.length < wanted) {
        yield { progress: { stage: 'Scoring', done: choices.length, total: wanted, shots: taken } };
        const scores = yield* scoresWith(taken);
        const size = Math.min(groupSize(definition, wanted), wanted - choices.length);
        const group = due.splice(0, size);
        const others = {
          open: without(open, group),
          taken: [...taken, ...group],
          count: size - group.length,
        };
        const shots = [
          ...group,
          ...(yield* pickShots({
            ...geometry,
            ...others,
            scores,
            byGain: criterion === 'information-gain',
          })),
        ];
        for (const shot of shots)
          choices.push({
            candidate: { [fieldOf(trajectory)]: shot },
            informationGain: scores.gains[shot],
          });
        [taken, open] = [[...taken, ...shots], without(open, shots)];
      }
      return choices;
    },

    *gains(evidence, candidates) {
      const scoresWith = yield* scorer(evidence);
      const { gains } = yield* scoresWith(shotsIn([...evidence.observations, ...evidence.pending]));
      return shotsIn(candidates).map((shot) => gains[shot]);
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
        ...listed(trajectory, [...new Set(acquisition.shots)]),
        warnings: imageWarnings(acquisition, converged),
      };
    },

    *compare(evidence) {
      const shots = [...new Set(shotsIn([...evidence.observations, ...evidence.pending]))];
      if (!evidence.scans.some(isReference))
        throw InputError.at([], 'masks are compared on a fully sampled scan; add one');
      if (shots.length === 0)
        throw InputError.at([], `there is no plan to compare; ask for ${scheme.noun}s first`);
      const heldOut = evidence.scans.some((scan) => isReference(scan) && scan.heldOut);
      const request = yield* requestOn(evidence, heldOut);
      return {
        ...(yield* reviewMasks({ ...request, shots })),
        heldOut,
        scanCount: request.scans.length,
      };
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
