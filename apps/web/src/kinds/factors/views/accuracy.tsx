import { dot, line } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ResponseReport } from '../../../api/types.js';
import { studyAddress } from '../../../app/addresses.js';
import { numberAxis, scaleFor } from '../../../plots/axes.js';
import { Figure } from '../../../plots/figure.js';
import { quantityOf } from '../../../runs/forecasts.js';
import { Learned, type Lesson } from '../../../runs/learned.js';
import { useStudy } from '../../../study/context.js';
import { exact, percent, significant } from '../../../text/numbers.js';
import { headingOf, withUnit } from '../../../text/words.js';
import { Card, Facts } from '../../../ui/card.js';
import { Empty } from '../../../ui/states.js';

type Validation = NonNullable<ResponseReport['leaveOneOut']>;
type Point = Validation['predictions'][number];

export default function Accuracy(): ReactNode {
  return <Learned View={Checks} />;
}

function Checks(lesson: Lesson): ReactNode {
  const { leaveOneOut } = lesson.part;
  if (!leaveOneOut)
    return (
      <Empty title="Too few results to check">
        <p>This takes at least three results that are not all the same.</p>
      </Empty>
    );
  return (
    <div className="grid pairs">
      <AgreementFigure {...lesson} points={leaveOneOut.predictions} />
      <div className="stack">
        <Summary {...lesson} validation={leaveOneOut} />
        {lesson.response.type !== 'binary' && <Surprises {...lesson} />}
      </div>
    </div>
  );
}

function AgreementFigure({
  points,
  response,
  part,
}: Lesson & { points: readonly Point[] }): ReactNode {
  const isBinary = response.type === 'binary';
  const values = points.flatMap(({ value, expected }) => [value, expected]);
  const domain = [Math.min(...values), Math.max(...values)];
  const axis = { domain, ...scaleFor(response.scale, values, 6) };
  const surprises = part.surprises ?? [];
  const position = {
    x: 'value',
    y: 'expected',
    title: ({ observation, value, expected }: Point) =>
      `Observation ${observation}: measured ${exact(value)}, predicted ${significant(expected)}`,
  };
  return (
    <Figure
      title="Predicted against measured"
      lead={`Each result is predicted from all the others.${isBinary ? '' : ' The nearer the line, the better.'}`}
      table={{
        header: ['observation', 'measured', 'predicted', 'low', 'high'],
        rows: points.map(({ observation, value, expected, interval }) => [
          observation,
          value,
          expected,
          ...interval,
        ]),
      }}
      detail="Leave-one-out predictions of up to 500 results, with their central 90% intervals. A result's replicates are left out with it, and the learned scales are kept."
      draw={(width, { main, second, muted }) => ({
        height: Math.min(width, 440),
        x: isBinary
          ? numberAxis(`measured ${response.name}`, {
              domain: [-0.5, 1.5],
              ticks: [0, 1],
              tickFormat: (value) => (value ? 'yes' : 'no'),
            })
          : numberAxis(`measured ${headingOf(response)}`, axis),
        y: numberAxis(`predicted ${quantityOf(response)}`, axis),
        marks: [
          line(isBinary ? [] : domain.map((end) => [end, end]), {
            stroke: muted,
            strokeDasharray: '4 4',
          }),
          dot(points, {
            ...position,
            r: points.length > 150 ? 3 : 4,
            fill: main,
            fillOpacity: 0.6,
          }),
          dot(surprises, { ...position, r: 5.5, fill: second }),
        ],
        keys: surprises.length > 0 ? [{ label: 'surprising', colour: second, shape: 'dot' }] : [],
      })}
    />
  );
}

function Summary({
  response,
  part,
  report,
  validation: { rmse, explained, coverage, accuracy },
}: Lesson & { validation: Validation }): ReactNode {
  const size = (value: number): string =>
    part.scale === 'log'
      ? `a factor of ${significant(Math.exp(value))}`
      : withUnit(
          significant(value, 2),
          response.unit === '%' ? 'percentage points' : response.unit,
        );
  const facts: [string, string][] =
    accuracy === undefined
      ? [
          ['A prediction typically misses by', size(rmse!)],
          ['Repeats of one run scatter by about', size(part.noise)],
          ['Share of the variation that is predicted', percent(Math.max(explained!, 0))],
          ['Results inside their likely range', `${percent(coverage!)}, where 90% is ideal`],
        ]
      : [['Outcomes that are predicted rightly', percent(accuracy)]];
  return (
    <Card title="How far to trust it">
      <Facts className="facts roomy" facts={facts} />
      {!part.converged && (
        <p className="notice warning">The fit did not settle, so its figures are rough.</p>
      )}
      <details>
        <summary>For statisticians</summary>
        <p className="muted">
          The figures above are the leave-one-out RMSE, the noise sd, Q² and the coverage of the 90%
          intervals.
        </p>
        <Facts
          facts={Object.entries({
            engine: report.engine,
            converged: part.converged,
            'log evidence': part.logEvidence,
            ...part.diagnostics,
          }).map(([name, value]) => [
            name,
            typeof value === 'number' ? significant(value, 4) : String(value ?? 'unknown'),
          ])}
        />
      </details>
    </Card>
  );
}

function Surprises({ part: { surprises = [] } }: Lesson): ReactNode {
  const { name } = useStudy();
  if (surprises.length === 0)
    return <Card title="No surprises" lead="No result stands out as a likely slip." />;
  return (
    <Card
      title="Worth a second look"
      lead="The other results make these very unlikely. They count until you correct or retract them."
    >
      <ul>
        {surprises.map(({ observation, value, expected }) => (
          <li key={observation}>
            <Link href={`${studyAddress(name, 'results')}?before=${observation + 1}`}>
              Observation {observation}
            </Link>{' '}
            is {exact(value)}, where about {significant(expected, 2)} was expected.
          </li>
        ))}
      </ul>
    </Card>
  );
}
