import { dot, line } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { api } from '../../api/client.js';
import type { Report } from '../../api/types.js';
import { DownloadButtons, TABLE_FORMATS } from '../../files/download-buttons.js';
import { numberAxis } from '../../plots/axes.js';
import { Figure } from '../../plots/figure.js';
import { EffectsFigure } from '../../runs/effects-figure.js';
import { type Lesson, WithLesson } from '../../runs/learned.js';
import { useStudy } from '../../study/context.js';
import { counted, percent, significant } from '../../text/numbers.js';
import { levelText } from '../../text/words.js';
import { Card, Facts } from '../../ui/card.js';
import { Notes } from '../../ui/notices.js';
import { Empty } from '../../ui/states.js';

export default function Predictions(): ReactNode {
  return useStudy().observationCount > 0 ? (
    <WithLesson View={Learned} />
  ) : (
    <Empty title="Nothing is labelled yet" />
  );
}

function Learned({ response, report }: Lesson): ReactNode {
  const { name, path, itemCount = 0 } = useStudy();
  const { classes = [], calibration, leaveOneOut, coefficients, scale } = report;
  const facts = [
    ...classes.map(({ class: label, count }) => [`Labelled ${levelText(label)}`, count] as const),
    ...(calibration
      ? [['Right, from the other labels', percent(calibration.accuracy)] as const]
      : []),
    ...(leaveOneOut?.rmse === undefined
      ? []
      : [['Typical miss, from the other labels', significant(leaveOneOut.rmse, 2)] as const]),
  ];
  const effects = coefficients.filter((each) => !/(^|: )intercept$/.test(each.name));
  return (
    <>
      <Notes notes={report.warnings} tone="warning" />
      <Card
        title={`Predictions for all ${counted(itemCount, 'item')}`}
        lead="The items that were chosen are harder than most, so the rest are usually predicted better."
        actions={
          <DownloadButtons
            stem={`${name}-predictions`}
            formats={TABLE_FORMATS}
            fetch={(format) => api().getPoolPredictions({ path, query: { format } })}
          />
        }
      >
        <Facts facts={facts} />
      </Card>
      <div className="grid">
        {calibration && <CalibrationFigure bins={calibration.bins} />}
        {effects.length > 0 && (
          <EffectsFigure
            title="Features that matter"
            lead={
              classes.length === 2
                ? `To the right is towards ${levelText(classes[1].class)}.`
                : 'What one unit of each adds.'
            }
            {...{ effects, response, scale }}
          />
        )}
      </div>
    </>
  );
}

function CalibrationFigure({ bins }: Pick<NonNullable<Report['calibration']>, 'bins'>): ReactNode {
  const shares = { domain: [0, 1], tickFormat: percent };
  return (
    <Figure
      title="Can the probabilities be trusted?"
      lead="They can if the dots lie near the line."
      detail="Each label is predicted from all the others, and grouped by the probability of its likeliest class."
      table={{
        header: ['probability given', 'share right', 'items'],
        rows: bins.map(({ predicted, observed, count }) => [predicted, observed, count]),
      }}
      draw={(_, { main, muted }) => ({
        x: numberAxis('probability given', shares),
        y: numberAxis('share right', shares),
        r: { range: [0, 11] },
        marks: [
          line(
            [
              [0, 0],
              [1, 1],
            ],
            { stroke: muted },
          ),
          dot(bins, { x: 'predicted', y: 'observed', r: 'count', fill: main }),
        ],
        keys: [{ label: 'a group of items, by its size', colour: main, shape: 'dot' }],
      })}
    />
  );
}
