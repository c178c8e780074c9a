import type { ReactNode } from 'react';
import { api } from '../../../api/client.js';
import { Figure } from '../../../plots/figure.js';
import { heatMap } from '../../../plots/heat-map.js';
import { partFor, quantityOf, roundedFor, typicalOf } from '../../../runs/forecasts.js';
import { useLayout } from '../../../runs/layout.js';
import type { Lesson } from '../../../runs/learned.js';
import { useShownTask } from '../../../tasks/choice.js';
import { useAnswer } from '../../../study/answers.js';
import { useStudy } from '../../../study/context.js';
import { rounded } from '../../../text/numbers.js';
import { headingOf, levelText, listed, withUnit } from '../../../text/words.js';
import { useParameter } from '../../../ui/address.js';
import { plainOptions, Select } from '../../../ui/fields.js';
import { Await } from '../../../ui/states.js';
import type { PairStrength } from '../effects.js';
import { someValues, startingPoint } from '../values.js';

const MOST_FACTORS = 14;
const MOST_LEVELS = 24;
const MOST_AMOUNTS = 7;

export function StrengthFigure({
  pairs,
  response,
  part,
}: Lesson & { pairs: readonly PairStrength[] }): ReactNode {
  const { factors } = useLayout();
  const shown = [...new Set(pairs.flatMap(({ pair }) => pair))].slice(0, MOST_FACTORS);
  const names = shown.map((i) => factors[i].name);
  const quantity = `typical joint effect on ${part.scale ? `${response.name} (${part.scale} scale)` : headingOf(response)}`;
  const cells = pairs.flatMap(({ pair, strength }) => {
    const [column, row] = pair.map((i) => shown.indexOf(i)).toSorted((a, b) => a - b);
    return column < 0 ? [] : [{ column, row: row - 1, value: strength }];
  });
  return (
    <Figure
      title="Which factors act together"
      lead="The darker the cell, the more the effect of one depends on the other."
      table={{
        header: ['factor', 'with', quantity],
        rows: pairs.map(({ pair, strength }) => [...pair.map((i) => factors[i].name), strength]),
      }}
      detail="The root mean square of the posterior means of each pair's interaction effects."
      draw={heatMap({
        columns: names.slice(0, -1),
        rows: names.slice(1),
        cells,
        quantity,
        fromZero: true,
        format: (value) => rounded(value, pairs[0].strength),
      })}
    />
  );
}

export function CombinationFigure({
  strongest,
  response,
  report,
}: Lesson & { strongest: readonly [number, number] }): ReactNode {
  const { path } = useStudy();
  const { factors } = useLayout();
  const [rowName, setRows] = useParameter('rows');
  const [columnName, setColumns] = useParameter('columns');
  const pair = strongest
    .map((i) => factors[i])
    .toSorted((a, b) => (b.levels?.length ?? 0) - (a.levels?.length ?? 0));
  const rowFactor = factors.find(({ name }) => name === rowName) ?? pair[0];
  const others = factors.filter((factor) => factor !== rowFactor);
  const columnFactor =
    others.find(({ name }) => name === columnName) ??
    pair.findLast((factor) => factor !== rowFactor)!;
  const start = startingPoint(factors, report);

  const task = useShownTask(report)?.name;
  const grid = useAnswer(['combinations', rowFactor, columnFactor, start, task], async (signal) => {
    const [rows, columns] = [rowFactor, columnFactor].map((factor) =>
      someValues(factor, factor.levels ? MOST_LEVELS : MOST_AMOUNTS),
    );
    const candidates = rows.flatMap((row) =>
      columns.map((column) => ({
        task,
        settings: { ...start, [rowFactor.name]: row, [columnFactor.name]: column },
      })),
    );
    const { predictions } = await api().predict({ path, body: { candidates } }, { signal });
    return { down: rowFactor, across: columnFactor, held: start, rows, columns, predictions };
  });

  return (
    <Await answer={grid} waiting="Predicting…">
      {({ down, across, held, rows, columns, predictions }) => {
        const cells = predictions.flatMap((prediction, i) => {
          const forecast = partFor(prediction, response);
          return forecast
            ? [
                {
                  row: Math.floor(i / columns.length),
                  column: i % columns.length,
                  value: typicalOf(forecast, response),
                  forecast,
                },
              ]
            : [];
        });
        const values = cells.map(({ value }) => value);
        const spread = Math.max(...values) - Math.min(...values);
        const rest = factors
          .filter(({ name }) => name !== down.name && name !== across.name)
          .map(({ name, unit }) => `${name} ${withUnit(levelText(held[name]), unit)}`);
        const isCut = [down, across].some(({ levels = [] }) => levels.length > MOST_LEVELS);
        return (
          <Figure
            title="Every combination of two"
            lead={`Predicted ${response.name}${task ? ` of ${task}` : ''}${rest.length === 0 ? '' : rest.length > 4 ? ', with the others held fixed' : `, with ${listed(rest)}`}.${isCut ? ` Only ${MOST_LEVELS} levels are shown.` : ''}`}
            table={{
              header: [headingOf(down), headingOf(across), quantityOf(response), 'low', 'high'],
              rows: cells.map(({ row, column, value, forecast }) => [
                rows[row],
                columns[column],
                value,
                ...forecast.interval,
              ]),
            }}
            detail={`Low and high bound the central 90% for a new measurement. Constraints are not applied.${rest.length > 0 ? ` Held fixed: ${listed(rest)}.` : ''}`}
            draw={heatMap({
              rows: rows.map(levelText),
              columns: columns.map(levelText),
              rowLabel: headingOf(down),
              columnLabel: headingOf(across),
              cells,
              quantity: quantityOf(response),
              isLog: response.scale === 'log',
              format: (value) => roundedFor(response, value, spread),
            })}
          >
            <div className="row">
              <Select
                label="Rows"
                options={plainOptions(factors.map(({ name }) => name))}
                value={rowFactor.name}
                onChange={setRows}
              />
              <Select
                label="Columns"
                options={plainOptions(others.map(({ name }) => name))}
                value={columnFactor.name}
                onChange={setColumns}
              />
            </div>
          </Figure>
        );
      }}
    </Await>
  );
}
