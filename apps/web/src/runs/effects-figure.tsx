import { dot, ruleX, ruleY } from '@observablehq/plot';
import { type ReactNode, useState } from 'react';
import type { Estimate, ResponseDefinition, ResponseReport } from '../api/types.js';
import { namesDown, numberAxis, scaleFor } from '../plots/axes.js';
import { Figure } from '../plots/figure.js';
import { rounded } from '../text/numbers.js';
import { headingOf } from '../text/words.js';

const SHOWN = { first: 15, more: 60 };
const ROW = 24;

const isClear = ({ interval: [low, high] }: Estimate): boolean => low > 0 || high < 0;

/** The largest of some effects, each with its interval. Their names are as they should be read. */
export function EffectsFigure({
  effects,
  response,
  scale,
  title,
  lead,
}: {
  effects: readonly Estimate[];
  response: ResponseDefinition;
  scale: ResponseReport['scale'];
  title: string;
  lead: string;
}): ReactNode {
  const [isLong, setIsLong] = useState(false);
  const ranked = effects.toSorted(
    (a, b) => Number(isClear(b)) - Number(isClear(a)) || Math.abs(b.mean) - Math.abs(a.mean),
  );
  const shown = ranked
    .slice(0, isLong ? SHOWN.more : SHOWN.first)
    .toSorted((a, b) => b.mean - a.mean);
  const inUnits = scale === 'log' ? Math.exp : Number;
  const quantity = {
    log: `${response.name} is multiplied by`,
    probit: `push towards yes in ${response.name} (probits)`,
    logit: `change in the log odds of ${response.name}`,
    plain: `change in ${headingOf(response)}`,
  }[scale ?? 'plain'];
  const ends = (effect: Estimate): number[] => effect.interval.map((end) => inUnits(end));
  const tip = (effect: Estimate): string => {
    const [low, high] = ends(effect);
    return `${effect.name}: ${rounded(inUnits(effect.mean), high - low)} (${rounded(low, high - low)} to ${rounded(high, high - low)})`;
  };
  return (
    <Figure
      title={title}
      lead={lead}
      actions={
        effects.length > SHOWN.first && (
          <button className="quiet" onClick={() => setIsLong(!isLong)}>
            Show {isLong ? 'fewer' : 'more'}
          </button>
        )
      }
      table={{
        header: ['effect', quantity, 'low', 'high'],
        rows: ranked.map((effect) => [effect.name, inUnits(effect.mean), ...ends(effect)]),
      }}
      detail="Posterior means with central 90% intervals. An effect is clear if its interval points one way. Clear effects are shown first, and then the largest."
      draw={(width, { main, muted, ink }) => {
        const names = namesDown(
          shown.map(({ name }) => name),
          0.48 * width,
        );
        const common = { y: (_: Estimate, i: number) => i, title: tip };
        const colour = (effect: Estimate): string => (isClear(effect) ? main : muted);
        return {
          height: 52 + ROW * Math.max(shown.length, 3),
          marginTop: 8,
          marginLeft: names.margin,
          x: numberAxis(
            quantity,
            scaleFor(
              scale,
              [inUnits(0), ...shown.flatMap(ends)],
              Math.max(3, (width - names.margin) / 80),
            ),
          ),
          y: names.scale,
          color: { type: 'identity' },
          marks: [
            ruleX([inUnits(0)], { stroke: ink, strokeOpacity: 0.6 }),
            ruleY(shown, {
              ...common,
              x1: (effect: Estimate) => ends(effect)[0],
              x2: (effect: Estimate) => ends(effect)[1],
              stroke: colour,
              strokeWidth: 2.5,
              strokeOpacity: 0.6,
            }),
            dot(shown, {
              ...common,
              x: ({ mean }: Estimate) => inUnits(mean),
              fill: colour,
              r: 4.5,
            }),
          ],
          keys: [
            { label: 'clear', colour: main, shape: 'dot' },
            {
              label: 'could be no effect',
              colour: muted,
              shape: 'dot',
            },
            { label: 'likely range', colour: main, shape: 'line', opacity: 0.6 },
          ],
        };
      }}
    />
  );
}
