import type { Chain } from '#inference';
import { mean, upTo } from '#numerics';
import { z } from 'zod';

export const edge = z
  .object({
    from: z.string(),
    to: z.string(),
    probability: z.number().describe('That the first gene regulates the second directly.'),
    sign: z.enum(['activates', 'represses']).describe('That of its effect.'),
    effect: z
      .number()
      .describe("If it does: the target's change, for a unit change of the regulator."),
    sd: z.number().describe('Of that effect.'),
  })
  .meta({ id: 'Edge' });

export type Edge = z.infer<typeof edge>;

const MOST_EDGES = 10_000;
/** Sampling cannot tell a probability above this from 1. */
const SURE = 0.995;

/** The likeliest first. Among those that are sure, the clearest effect comes first. */
export function rankEdges({
  tallies,
  genes,
  units,
}: {
  tallies: readonly Chain['tallies'][];
  genes: readonly string[];
  units: Float64Array;
}): { edges: Edge[]; disagreement: number } {
  let [gaps, total] = [0, 0];
  const edges = upTo(genes.length ** 2).flatMap((at): Edge[] => {
    const [target, regulator] = [Math.floor(at / genes.length), at % genes.length];
    if (target === regulator) return [];
    const [present, effects, squares] = (['present', 'effects', 'squares'] as const).map((part) =>
      mean(tallies.map((each) => each[part].data[at])),
    );
    gaps += mean(tallies.map((each) => Math.abs(each.present.data[at] - present)));
    total += present;
    const [effect, unit] = [effects / (present || 1), units[target] / units[regulator]];
    return [
      {
        from: genes[regulator],
        to: genes[target],
        probability: Math.min(present, SURE),
        sign: effect < 0 ? 'represses' : 'activates',
        effect: unit * effect,
        sd: unit * Math.sqrt(Math.max(squares / (present || 1) - effect ** 2, 0)),
      },
    ];
  });
  const clarity = ({ effect, sd }: Edge): number => Math.abs(effect) / (sd || 1);
  return {
    edges: edges
      .toSorted((a, b) => b.probability - a.probability || clarity(b) - clarity(a))
      .slice(0, MOST_EDGES),
    disagreement: gaps / (total || 1),
  };
}
