import type { PosteriorReport } from '#loop';
import { columns, percent, rounded } from '../terminal.js';

export function edgeLines(
  name: string,
  { edges = [], diagnostics }: PosteriorReport,
  top: number,
): string[] {
  return [
    ...columns(
      ['regulator', '', 'target', 'probability', 'effect'],
      edges
        .slice(0, top)
        .map(({ from, sign, to, probability, effect, sd }) => [
          from,
          sign,
          to,
          probability > 0.99 ? '>99%' : percent(probability),
          `${rounded(effect, sd)} ± ${rounded(sd, sd)}`,
        ]),
    ),
    `About ${Math.round(diagnostics.expectedEdges as number)} edges are expected in all. An effect is the target's change for a unit change of the regulator.`,
    `For all of them: sonde network edges ${name} --out edges.csv`,
  ];
}
