// How a study has gone, run by run.

import { dot, line, ruleY } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { Progress, Report, ResponseDefinition } from '../api/types.js';
import { countAxis, numberAxis, scaleFor } from '../plots/axes.js';
import { Figure } from '../plots/figure.js';
import type { Key } from '../plots/render.js';
import { counted, exact, significant } from '../text/numbers.js';
import { headingOf } from '../text/words.js';
import { useLayout } from './layout.js';

type Point = Progress['responses'][number]['results'][number];

export function CourseFigure({
  progress,
  response,
  showsBest,
}: {
  progress: Progress;
  response: ResponseDefinition;
  showsBest: boolean;
}): ReactNode {
  const { observationCount } = progress;
  const { results, records } = progress.responses.find(({ name }) => name === response.name)!;
  const isBinary = response.type === 'binary';
  const best = showsBest && !isBinary ? records : [];
  const steps = [...best, ...best.slice(-1).map((last) => ({ ...last, number: observationCount }))];
  const points = [
    ...new Map([...results, ...best].map((point) => [point.number, point])).values(),
  ].toSorted((a, b) => a.number - b.number);
  const position = {
    x: 'number',
    y: 'value',
    title: ({ observation, value }: Point) => `Observation ${observation}: ${exact(value)}`,
  };
  const bestAt = (number: number): number | undefined =>
    best.findLast((record) => record.number <= number)?.value;
  return (
    <Figure
      title={best.length > 0 ? 'Best so far' : 'Results in order'}
      lead={
        results.length >= 1000 && observationCount > 1000
          ? `An even sample of the ${counted(observationCount, 'result')}.`
          : 'Each dot is one result.'
      }
      table={{
        header: [
          'run',
          'observation',
          headingOf(response),
          ...(best.length > 0 ? ['best so far'] : []),
        ],
        rows: points.map(({ number, observation, value }) => [
          number,
          observation,
          value,
          ...(best.length > 0 ? [bestAt(number)] : []),
        ]),
      }}
      detail="Retracted results are left out. A result beyond a detection limit is drawn at the limit, and one outside the acceptable bounds is never the best."
      draw={(width, { main, second, muted }) => ({
        x: countAxis('runs made', observationCount, width),
        y: isBinary
          ? numberAxis(response.name, {
              domain: [-0.2, 1.2],
              ticks: [0, 1],
              tickFormat: (value) => (value ? 'yes' : 'no'),
            })
          : numberAxis(
              headingOf(response),
              scaleFor(
                response.scale,
                points.map(({ value }) => value),
                6,
              ),
            ),
        marks: [
          ruleY(response.target === undefined || isBinary ? [] : [response.target], {
            stroke: muted,
            strokeDasharray: '4 4',
          }),
          dot(results, {
            ...position,
            r: results.length > 300 ? 2 : 3.5,
            fill: main,
            fillOpacity: 0.55,
          }),
          line(steps, {
            x: 'number',
            y: 'value',
            curve: 'step-after',
            stroke: second,
            strokeWidth: 2,
          }),
          dot(best, { ...position, r: 4, fill: second }),
        ],
        keys: [
          { label: 'result', colour: main, shape: 'dot', opacity: 0.55 },
          ...best
            .slice(-1)
            .map((): Key => ({ label: 'best so far', colour: second, shape: 'line' })),
        ],
      })}
    />
  );
}

/** What each batch's first run was expected to teach, and what the next would. */
export function GainFigure({
  progress: { batches, observationCount },
  advice,
}: {
  progress: Progress;
  advice?: Report['advice'];
}): ReactNode {
  const { length } = useLayout().responses;
  const next =
    advice?.informationGain === undefined
      ? []
      : [{ observationCount, informationGain: advice.informationGain }];
  const all = [...batches, ...next];
  if (all.length === 0) return null;
  // A gain of g nats divides the standard deviation at the run's own setting by eᵍ.
  const removed = ({ informationGain }: (typeof all)[number]): number =>
    -100 * Math.expm1(-informationGain / length);
  const position = {
    x: 'observationCount',
    y: removed,
    title: (point: (typeof all)[number]) => `${significant(removed(point), 2)}%`,
  };
  return (
    <Figure
      title="What another run would teach"
      lead="How much a suggested run narrows the prediction at its own setting."
      table={{
        header: ['runs made', 'uncertainty removed (%)', 'information gain (nats)'],
        rows: all.map((point) => [point.observationCount, removed(point), point.informationGain]),
      }}
      detail={`The expected information gain g of each batch's first choice, as 1 − exp(−g). ${advice?.reason ?? ''}`}
      draw={(width, { main, second }) => ({
        x: countAxis(
          'runs made',
          Math.max(observationCount, ...all.map((point) => point.observationCount), 1),
          width,
        ),
        y: numberAxis('uncertainty removed (%)', { domain: [0, 100], ticks: 5 }),
        marks: [
          line(all, { x: 'observationCount', y: removed, stroke: main, strokeWidth: 2 }),
          dot(batches.length > 60 ? [] : batches, { ...position, r: 3.5, fill: main }),
          dot(next, { ...position, r: 5.5, fill: second }),
        ],
        keys: [
          ...batches
            .slice(0, 1)
            .map((): Key => ({ label: 'batches so far', colour: main, shape: 'line' })),
          ...next.map((): Key => ({ label: 'the next run', colour: second, shape: 'dot' })),
        ],
      })}
    />
  );
}
