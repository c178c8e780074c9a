import { barX, text } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { ResponseDefinition, ResponseReport } from '../../../api/types.js';
import { namesDown, numberAxis } from '../../../plots/axes.js';
import { Figure } from '../../../plots/figure.js';
import { percent } from '../../../text/numbers.js';

const MOST_SHOWN = 14;

type Importance = NonNullable<ResponseReport['importance']>;

export function ImportanceFigure({
  importance,
  response,
}: {
  importance: Importance;
  response: ResponseDefinition;
}): ReactNode {
  const shown = importance.slice(0, MOST_SHOWN);
  const position = {
    y: (_: unknown, i: number) => i,
    x: ({ share }: Importance[number]) => 100 * share,
  };
  return (
    <Figure
      title="What matters most"
      lead={`How much of the variation in ${response.name} each factor has a part in.`}
      table={{
        header: ['factor', 'share (%)'],
        rows: importance.map(({ factor, share }) => [factor, 100 * share]),
      }}
      detail="Total Sobol indices of the predicted response, over all allowed settings. Factors that act together each count their joint part, so the shares can add up to more than 100%."
      draw={(width, { main }) => {
        const names = namesDown(
          shown.map(({ factor }) => factor),
          0.35 * width,
        );
        const spare = Math.max(0, 258 - 44 * shown.length) / 2;
        return {
          height: 310,
          marginTop: 8,
          marginLeft: names.margin,
          marginRight: 40,
          x: numberAxis('share of the variation (%)', { zero: true, ticks: 5 }),
          y: { ...names.scale, padding: 0.35, inset: spare },
          marks: [
            barX(shown, { ...position, fill: main, rx: 2 }),
            text(shown, {
              ...position,
              text: ({ share }: Importance[number]) => percent(share),
              textAnchor: 'start',
              dx: 6,
            }),
          ],
        };
      }}
    />
  );
}
