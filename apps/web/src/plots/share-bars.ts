import { barX, text } from '@observablehq/plot';
import { percent } from '../text/numbers.js';
import { namesDown, numberAxis } from './axes.js';
import type { Draw } from './render.js';

const MOST_SHOWN = 14;

interface Bar {
  readonly name: string;
  readonly share: number;
}

/** The first few, as percentages. */
export function shareBars(bars: readonly Bar[], quantity: string): Draw {
  const shown = bars.slice(0, MOST_SHOWN);
  const position = { y: (_: unknown, i: number) => i, x: ({ share }: Bar) => 100 * share };
  return (width, { main }) => {
    const names = namesDown(
      shown.map(({ name }) => name),
      0.35 * width,
    );
    const spare = Math.max(0, 258 - 44 * shown.length) / 2;
    return {
      height: 310,
      marginTop: 8,
      marginLeft: names.margin,
      marginRight: 40,
      x: numberAxis(`${quantity} (%)`, { zero: true, ticks: 5 }),
      y: { ...names.scale, padding: 0.35, inset: spare },
      marks: [
        barX(shown, { ...position, fill: main, rx: 2 }),
        text(shown, {
          ...position,
          text: ({ share }: Bar) => percent(share),
          textAnchor: 'start',
          dx: 6,
        }),
      ],
    };
  };
}
