// A network study's answers. A planned experiment counts as if it had given the result of one posterior draw.

import { type Chain, type NetworkDraw, networkGains, sampleNetwork, steadyState } from '#inference';
import { clamp, mean, Random, rootMeanSquare, upTo } from '#numerics';
import { closedIn } from '../candidates.js';
import type { Candidate } from '../fields.js';
import { chunksOf } from '../lists.js';
import type { Advice, Advisor, Evidence } from '../problem.js';
import { inParallel, perform, type Work } from '../work.js';
import type { NetworkDefinition } from './definition.js';
import { rankEdges } from './edges.js';
import { type Frame, frameOf, type Run } from './experiments.js';
import { forecastLevels } from './forecasts.js';
import { type Catalogue, NONE } from './perturbations.js';

const CHAINS = 4;
/** A chain's sweeps, after as many for warming up: for a choice, and for a report. Large studies take fewer. */
const [QUICK_SWEEPS, FULL_SWEEPS, FEWEST_SWEEPS] = [30, 60, 15];
const SWEEP_BUDGET = 3e8;
/** A batch is refitted this often, and its perturbations are scored in groups of this many. */
const [MOST_ROUNDS, SCORED_AT_ONCE, MOST_SCORED] = [8, 100, 1000];
/** The share of the edges' probability on which the chains may differ. */
const AGREEMENT = 0.3;

export function networkAdvisor({ genes, seed }: NetworkDefinition, catalogue: Catalogue): Advisor {
  const namesOf = (candidates: readonly Candidate[]): string[] =>
    candidates.map(({ perturbation }) => perturbation!);
  const control = catalogue.canonical(NONE);

  function stateOf({ observations }: Evidence): { runs: Run[]; frame: Frame } {
    const runs = observations.map(({ perturbation, value }) => ({
      actions: catalogue.actionsOf(perturbation!),
      levels: genes.map((gene) => (value as Record<string, number>)[gene]),
    }));
    return { runs, frame: frameOf(genes.length, runs) };
  }

  function chainsOn(frame: Frame, runs: readonly Run[], most: number): Work<Chain[]> {
    const experiments = frame.experimentsOf(runs);
    const sweeps = Math.round(
      clamp(SWEEP_BUDGET / (genes.length ** 2 * (runs.length + 50)), FEWEST_SWEEPS, most),
    );
    return inParallel(
      sampleNetwork,
      upTo(CHAINS).map((chain) => ({
        experiments,
        seed: `${seed}/${runs.length}/${chain}`,
        warmUp: sweeps,
        sweeps,
      })),
    );
  }

  function* drawsOn(frame: Frame, runs: readonly Run[]): Work<NetworkDraw[]> {
    return (yield* chainsOn(frame, runs, QUICK_SWEEPS)).flatMap(({ draws }) => draws);
  }

  function imagined(
    frame: Frame,
    draws: readonly NetworkDraw[],
    names: readonly string[],
    random: Random,
  ): Run[] {
    const draw = draws[random.index(draws.length)];
    return names.map((name) => {
      const actions = catalogue.actionsOf(name);
      const changes = steadyState(draw, frame.interventionOf(actions));
      return {
        actions,
        levels: draw.map(
          ({ offset, noise }, gene) =>
            frame.baselines[gene] +
            frame.units[gene] * (changes[gene] + offset + noise * random.normal()),
        ),
      };
    });
  }

  /** The runs and the draws, once the pending trials are counted. */
  function* outlookOf(
    evidence: Evidence,
    random: Random,
  ): Work<{ frame: Frame; runs: Run[]; draws: NetworkDraw[] }> {
    const { frame, runs } = stateOf(evidence);
    const draws = yield* drawsOn(frame, runs);
    if (evidence.pending.length === 0) return { frame, runs, draws };
    runs.push(...imagined(frame, draws, namesOf(evidence.pending), random));
    return { frame, runs, draws: yield* drawsOn(frame, runs) };
  }

  function* gainsOf(
    frame: Frame,
    draws: readonly NetworkDraw[],
    names: readonly string[],
  ): Work<number[]> {
    const all = names.map((name) => frame.interventionOf(catalogue.actionsOf(name)));
    const inputs = chunksOf(all.length, SCORED_AT_ONCE).map((range) => ({
      draws,
      interventions: all.slice(...range),
    }));
    return (yield* inParallel(networkGains, inputs)).flat();
  }

  const lacksControl = ({ observations }: Evidence): boolean =>
    !namesOf(observations).includes(control);
  function warningsOn({ observations }: Evidence): string[] {
    return observations.length < 3
      ? ['With fewer than three experiments, the noise and the baselines are guesses.']
      : [];
  }

  return {
    warningsOn: () => [],

    *choose(evidence, count, replicates) {
      const { observations, pending } = evidence;
      const random = new Random(seed, 'choose', observations.length, pending.length);
      const closed = new Set(namesOf(closedIn(evidence, replicates)));
      let open = random
        .shuffled(catalogue.listed.filter((name) => !closed.has(name)))
        .slice(0, Math.max(MOST_SCORED, count));
      const { frame, runs, draws: first } = yield* outlookOf(evidence, random);
      const choices: Advice[] = [];
      const take = (name: string, informationGain: number): void => {
        choices.push({ candidate: { perturbation: name }, informationGain });
        open = open.filter((other) => other !== name);
      };
      // Every change is measured from the unperturbed state.
      if (observations.length === 0 && !closed.has(control))
        take(control, (yield* gainsOf(frame, first, [control]))[0]);

      for (let draws = first, counted = 0; choices.length < count && open.length > 0;) {
        yield { progress: { stage: 'Choosing', done: choices.length, total: count } };
        if (counted < choices.length) {
          runs.push(
            ...imagined(
              frame,
              draws,
              namesOf(choices.slice(counted).map(({ candidate }) => candidate)),
              random,
            ),
          );
          [draws, counted] = [yield* drawsOn(frame, runs), choices.length];
        }
        const gains = yield* gainsOf(frame, draws, open);
        const ranked = open
          .map((name, i) => ({ name, gain: gains[i], worth: gains[i] / catalogue.costOf(name) }))
          .toSorted((a, b) => b.worth - a.worth);
        // Between fits, no two choices share a gene.
        const touched = new Set<number>();
        const end = Math.min(choices.length + Math.ceil(count / MOST_ROUNDS), count);
        for (const { name, gain } of ranked) {
          const targets = catalogue.actionsOf(name).map(({ gene }) => gene);
          if (choices.length === end || targets.some((gene) => touched.has(gene))) continue;
          for (const gene of targets) touched.add(gene);
          take(name, gain);
        }
      }
      return choices;
    },

    *gains(evidence, candidates) {
      const { frame, draws } = yield* outlookOf(evidence, new Random(seed, 'score'));
      return yield* gainsOf(frame, draws, namesOf(candidates));
    },

    *summary(evidence) {
      const { frame, runs } = stateOf(evidence);
      const chains = yield* chainsOn(frame, runs, FULL_SWEEPS);
      const { edges, disagreement } = yield* perform(rankEdges, {
        tallies: chains.map(({ tallies }) => tallies),
        genes,
        units: frame.units,
      });
      const draws = chains.flatMap((chain) => chain.draws);
      const converged = disagreement <= AGREEMENT;
      return {
        converged,
        engine: 'gibbs',
        noise: rootMeanSquare(
          draws.flatMap((draw) => draw.map(({ noise }, gene) => noise * frame.units[gene])),
        ),
        priors: [],
        diagnostics: {
          iterations: draws.length,
          disagreement,
          expectedEdges: mean(draws.map((draw) => draw.flatMap(({ parents }) => parents).length)),
        },
        edges,
        warnings: [
          ...warningsOn(evidence),
          ...(runs.length >= 3 && runs.length < 10 && lacksControl(evidence)
            ? [`No unperturbed state is reported. Report one as ${JSON.stringify(control)}.`]
            : []),
          ...(converged
            ? []
            : [
                'The sampler found rival networks that it could not weigh against each other, so the probabilities are rough.',
              ]),
        ],
      };
    },

    *predict(evidence, candidates) {
      const { frame, runs } = stateOf(evidence);
      const draws = yield* drawsOn(frame, runs);
      const { baselines, units } = frame;
      const interventions = namesOf(candidates).map((name) =>
        frame.interventionOf(catalogue.actionsOf(name)),
      );
      return {
        predictions: yield* perform(forecastLevels, {
          draws,
          interventions,
          genes,
          baselines,
          units,
        }),
        warnings: warningsOn(evidence),
      };
    },
  };
}
