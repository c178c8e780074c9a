import type { Prediction } from '#client';
import { areaY, dot, line, ruleX } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { Factor, Level, ResponseDefinition, Settings } from '../../../api/types.js';
import { namesAcross, numberAxis, scaleFor } from '../../../plots/axes.js';
import { Figure } from '../../../plots/figure.js';
import { partFor, quantityOf, typicalOf } from '../../../runs/forecasts.js';
import { isCategory } from '../../../runs/layout.js';
import { headingOf, levelText } from '../../../text/words.js';

const MARGINS = { marginLeft: 52, marginRight: 14 };
const BAND = 0.2;

export interface Curve {
  readonly factor: Factor;
  readonly values: readonly Level[];
  readonly predictions: readonly Prediction[];
}

/** A figure for each factor, all on one scale so that they can be compared. */
export function CurveFigures({
  at,
  here,
  curves,
  response,
}: {
  at: Settings;
  here: Prediction;
  curves: readonly Curve[];
  response: ResponseDefinition;
}): ReactNode {
  function pointOf(
    prediction: Prediction,
    x: number,
  ): { x: number; y: number; low: number; high: number }[] {
    const forecast = partFor(prediction, response);
    return forecast
      ? [
          {
            x,
            y: typicalOf(forecast, response),
            low: forecast.interval[0],
            high: forecast.interval[1],
          },
        ]
      : [];
  }
  const ends = [here, ...curves.flatMap(({ predictions }) => predictions)].flatMap(
    (prediction) => partFor(prediction, response)?.interval ?? [],
  );
  const y = numberAxis(quantityOf(response), {
    domain: [Math.min(...ends), Math.max(...ends)],
    ...scaleFor(response.scale, ends, 6),
  });

  return curves.map(({ factor, values, predictions }) => {
    const hasNames = isCategory(factor);
    const place = (value: Level): number => (hasNames ? values.indexOf(value) : Number(value));
    const points = predictions.flatMap((prediction, i) => pointOf(prediction, place(values[i])));
    const chosen = pointOf(here, place(at[factor.name]));
    const band = { x: 'x', y1: 'low', y2: 'high' };
    return (
      <Figure
        key={factor.name}
        title={`Changing ${factor.name}`}
        lead={
          hasNames &&
          values.length < factor.levels!.length &&
          `Only ${values.length} of its ${factor.levels!.length} choices are shown.`
        }
        table={{
          header: [headingOf(factor), quantityOf(response), 'low', 'high'],
          rows: points.map((point, i) => [values[i], point.y, point.low, point.high]),
        }}
        detail={`The other factors stay as you set them. The band is the central 90% for ${response.type === 'binary' ? 'the probability of yes' : 'a new measurement'}.`}
        draw={(width, { main, second }) => {
          const names = hasNames
            ? namesAcross(values.map(levelText), width - MARGINS.marginLeft - MARGINS.marginRight)
            : undefined;
          return {
            ...MARGINS,
            height: 206 + Math.max(names?.margin ?? 0, 44),
            marginBottom: Math.max(names?.margin ?? 0, 44),
            x:
              names?.scale ??
              numberAxis(headingOf(factor), {
                nice: false,
                grid: false,
                line: true,
                ticks: width / 80,
              }),
            y,
            marks: [
              names
                ? ruleX(points, {
                    ...band,
                    stroke: main,
                    strokeOpacity: BAND,
                    strokeWidth: Math.min(16, (0.5 * width) / values.length),
                  })
                : areaY(points, { ...band, fill: main, fillOpacity: BAND }),
              names
                ? dot(points, { x: 'x', y: 'y', r: 4, fill: main })
                : line(points, { x: 'x', y: 'y', stroke: main, strokeWidth: 2 }),
              dot(chosen, { x: 'x', y: 'y', r: 5.5, fill: second }),
            ],
            keys: [
              { label: 'your setting', colour: second, shape: 'dot' },
              { label: 'likely range', colour: main, shape: 'area', opacity: BAND },
            ],
          };
        }}
      />
    );
  });
}
