// Simulated networks after Steinke, Seeger and Tsuda, BMC Syst. Biol. 1:51 (2007), as Seeger, JMLR 9:759 (2008), §7.1 has
// them: 50 genes with 0 to 6 regulators each and Hill kinetics; 200 candidates that push three genes; changes of about 1%;
// and noise a hundredth of the push. The ranges of the kinetic constants are ours.

import { type NetworkBacktest, readDefinition } from '#loop';
import { mean, Random, upTo } from '#numerics';
import type { network } from '#problems';

const [GENES, CANDIDATES, PUSHED, MOST_REGULATORS] = [50, 200, 3, 6];
const [CHANGE, SIGNAL_TO_NOISE] = [0.01, 100];
/** An edge with a smaller derivative cannot be detected, and counts neither way. */
const DETECTABLE = 0.1;

interface Gene {
  readonly synthesis: number;
  readonly decay: number;
  readonly saturation: number;
  readonly inputs: { from: number; boost: number; threshold: number; power: number }[];
}

function production({ synthesis, inputs }: Gene, levels: Float64Array): number {
  return inputs.reduce((rate, { from, boost, threshold, power }) => {
    const bound = (levels[from] / threshold) ** power;
    return (rate * (1 + boost * bound)) / (1 + bound);
  }, synthesis);
}

/** Where production + push = decay·x/(saturation + x). Undefined if the levels do not settle. */
function settled(
  genes: readonly Gene[],
  pushes: Float64Array,
  start: Float64Array,
): Float64Array | undefined {
  let levels = start;
  for (let round = 0; round < 2000; round++) {
    const next = levels.map((level, i) => {
      const rate = production(genes[i], levels) + pushes[i];
      return (level + (genes[i].saturation * rate) / (genes[i].decay - rate)) / 2;
    });
    if (next.some((level) => !(level > 0))) return undefined;
    if (next.every((level, i) => Math.abs(level - levels[i]) < 1e-12)) return next;
    levels = next;
  }
  return undefined;
}

function drawnGenes(random: Random): Gene[] {
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  // A regulator is drawn again in proportion to its targets, which makes hubs.
  const urn = upTo(GENES);
  return upTo(GENES).map((gene) => {
    const wanted = upTo(MOST_REGULATORS).filter(() => random.uniform() < 0.4).length;
    const regulators = new Set<number>();
    while (regulators.size < wanted) regulators.add(urn[random.index(urn.length)]).delete(gene);
    urn.push(...regulators);
    const inputs = [...regulators].map((from) => ({
      from,
      boost: random.index(2) * between(2, 5),
      threshold: between(1, 3),
      power: between(1, 2),
    }));
    return {
      synthesis: between(3, 5),
      decay: between(150, 500),
      saturation: between(20, 70),
      inputs,
    };
  });
}

export function simulatedNetwork(seed: number): NetworkBacktest {
  const random = new Random('network', seed);
  const still = new Float64Array(GENES);
  let genes: Gene[];
  let baseline: Float64Array | undefined;
  do
    baseline = settled(
      (genes = drawnGenes(random)),
      still,
      still.map(() => 0.5),
    );
  while (!baseline);
  const rest = baseline;

  const names = upTo(GENES).map((i) => `G${i + 1}`);
  const size = CHANGE * mean(genes.map((gene) => production(gene, rest)));
  const noise = (size * Math.sqrt(PUSHED / GENES)) / SIGNAL_TO_NOISE;
  const perturbations = upTo(CANDIDATES).map((i) => ({
    name: `push ${i + 1}`,
    push: Object.fromEntries(
      random
        .shuffled(names)
        .slice(0, PUSHED)
        .map((name) => [name, 2 * random.index(2) - 1]),
    ),
  }));
  const table = [{ name: 'none', push: {} }, ...perturbations].map(
    ({ name, push }: { name: string; push: Record<string, number> }) => {
      const levels = settled(
        genes,
        still.map((_, i) => size * (push[names[i]] ?? 0) + noise * random.normal()),
        rest,
      )!;
      return {
        perturbation: name,
        value: Object.fromEntries(names.map((gene, i) => [gene, levels[i]])),
      };
    },
  );
  const edges = genes.flatMap((gene, to) =>
    gene.inputs.map(({ from }) => ({
      from: names[from],
      to: names[to],
      slope:
        Math.abs(production(gene, rest.with(from, rest[from] + 1e-6)) - production(gene, rest)) /
        1e-6,
    })),
  );
  return {
    definition: readDefinition({
      name: 'simulated',
      kind: 'network',
      seed,
      genes: names,
      perturbations,
    }) as network.NetworkDefinition,
    table,
    truth: edges.filter(({ slope }) => slope > DETECTABLE),
    ignored: edges.filter(({ slope }) => slope <= DETECTABLE),
  };
}
