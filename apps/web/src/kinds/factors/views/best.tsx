import type { ReactNode } from 'react';
import type { Report, ResponseDefinition } from '../../../api/types.js';
import { forecastText, partFor } from '../../../runs/forecasts.js';
import { type Candidate, useLayout } from '../../../runs/layout.js';
import { readingOf, readingText } from '../../../runs/readings.js';
import { significant } from '../../../text/numbers.js';
import { levelText, withUnit } from '../../../text/words.js';
import { Card, Facts } from '../../../ui/card.js';

export function BestCards({
  best: { observed, predicted },
}: {
  best: NonNullable<Report['best']>;
}): ReactNode {
  return (
    <>
      {observed && (
        <Headline
          title="Best measured"
          candidate={observed}
          figureOf={(response) => [
            withUnit(
              readingText(readingOf(observed, response), (value) => significant(value, 4)),
              response.unit,
            ),
          ]}
        />
      )}
      <Headline
        title="Best predicted"
        candidate={predicted}
        figureOf={(response) => {
          const forecast = partFor(predicted, response);
          if (!forecast) return ['Unknown'];
          const { value, range } = forecastText(forecast, response);
          return [value, `likely ${range}`];
        }}
      />
    </>
  );
}

function Headline({
  title,
  candidate,
  figureOf,
}: {
  title: string;
  candidate: Candidate;
  figureOf: (response: ResponseDefinition) => string[];
}): ReactNode {
  const { factors, responses, task } = useLayout();
  return (
    <Card title={title} className="headline">
      {responses.map((response) => {
        const [figure, remark] = figureOf(response);
        return (
          <p key={response.name} className="figure">
            {figure} <small>{[response.name, remark].filter(Boolean).join(', ')}</small>
          </p>
        );
      })}
      <Facts
        facts={[
          ...(task && candidate.task ? [[task, candidate.task] as const] : []),
          ...factors.map(
            ({ name, unit }) =>
              [name, withUnit(levelText(candidate.settings![name]), unit)] as const,
          ),
        ]}
      />
    </Card>
  );
}
