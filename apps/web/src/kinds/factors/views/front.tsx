import { dot, line } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { Report, ResponseDefinition } from '../../../api/types.js';
import { numberAxis, scaleFor } from '../../../plots/axes.js';
import { Figure } from '../../../plots/figure.js';
import { partFor, quantityOf, typicalOf } from '../../../runs/forecasts.js';
import { type Candidate, useLayout } from '../../../runs/layout.js';
import { readingOf } from '../../../runs/readings.js';
import { useProgress } from '../../../study/answers.js';
import { useParameter } from '../../../ui/address.js';
import { plainOptions, Select } from '../../../ui/fields.js';

interface Point {
  readonly candidate: Candidate;
  valueOf(response: ResponseDefinition): number | undefined;
}

export function FrontFigure({ front }: { front: NonNullable<Report['front']> }): ReactNode {
  const { responses, factors, columns } = useLayout();
  const sought = responses.filter(({ weight }) => weight !== 0);
  const [xName, setX] = useParameter('x');
  const [yName, setY] = useParameter('y');
  const across = sought.find(({ name }) => name === xName) ?? sought[0];
  const others = sought.filter((response) => response !== across);
  const up = others.find(({ name }) => name === yName) ?? others[0];
  const courses = useProgress().data?.responses ?? [];
  const [xs, ys] = [across, up].map(
    (response) =>
      new Map(
        courses
          .find(({ name }) => name === response.name)
          ?.results.map(({ observation, value }) => [observation, value]),
      ),
  );
  const rest = [...xs].flatMap(([observation, x]) =>
    ys.has(observation) ? [[x, ys.get(observation)!]] : [],
  );

  const measured = front.observed.map((observation): Point => ({
    candidate: observation,
    valueOf: (response) => Number(readingOf(observation, response)!.value),
  }));
  const predicted = front.predicted.map((prediction): Point => ({
    candidate: prediction,
    valueOf(response) {
      const forecast = partFor(prediction, response);
      return forecast && typicalOf(forecast, response);
    },
  }));
  const position = {
    x: (point: Point) => point.valueOf(across),
    y: (point: Point) => point.valueOf(up),
  };
  const valuesOn = (response: ResponseDefinition, axis: number): number[] => [
    ...rest.map((pair) => pair[axis]),
    ...[...measured, ...predicted].flatMap((point) => point.valueOf(response) ?? []),
  ];
  const title = ({ candidate }: Point): string =>
    columns.map((column) => `${column.heading}: ${column.textOf(candidate)}`).join('\n');
  const rowsOf = (
    source: string,
    points: readonly Point[],
  ): (string | number | boolean | undefined)[][] =>
    points.map((point) => [
      source,
      ...responses.map((response) => point.valueOf(response)),
      ...factors.map(({ name }) => point.candidate.settings![name]),
    ]);
  const choice = (
    label: string,
    among: readonly ResponseDefinition[],
    { name }: ResponseDefinition,
    onChange: (name: string) => void,
  ): ReactNode => (
    <Select
      label={label}
      options={plainOptions(among.map((each) => each.name))}
      value={name}
      onChange={onChange}
    />
  );

  return (
    <Figure
      title="Best trade-offs"
      lead="No other setting beats these on every response at once. Their settings are under Details."
      actions={
        sought.length > 2 && (
          <>
            {choice('Across', sought, across, setX)}
            {choice('Up', others, up, setY)}
          </>
        )
      }
      table={{
        header: ['source', ...responses.map(quantityOf), ...columns.map(({ heading }) => heading)],
        rows: [...rowsOf('measured', measured), ...rowsOf('predicted', predicted)],
      }}
      detail="The Pareto front of the acceptable results, and up to 20 points of the predicted one."
      draw={(width, { main, second, muted }) => ({
        height: 360,
        x: numberAxis(quantityOf(across), scaleFor(across.scale, valuesOn(across, 0), width / 100)),
        y: numberAxis(quantityOf(up), scaleFor(up.scale, valuesOn(up, 1), 6)),
        marks: [
          dot(rest, { r: 3, fill: muted, fillOpacity: 0.4 }),
          line(sought.length > 2 ? [] : predicted, {
            ...position,
            sort: position.x,
            stroke: main,
            strokeOpacity: 0.5,
          }),
          dot(predicted, { ...position, title, r: 3.5, fill: main }),
          dot(measured, { ...position, title, r: 5.5, fill: second }),
        ],
        keys: [
          { label: 'best measured', colour: second, shape: 'dot' },
          { label: 'best predicted', colour: main, shape: 'dot' },
          { label: 'other results', colour: muted, shape: 'dot', opacity: 0.4 },
        ],
      })}
    />
  );
}
