// Which engine predicts this study's results best, and switching to it.

import type { AnswerOf, InputOf } from '#client';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client.js';
import { refreshStudy } from '../study/live.js';
import { useMayChange, useStudy } from '../study/context.js';
import { counted, percent, significant } from '../text/numbers.js';
import { WorkButton } from '../ui/buttons.js';
import { Card } from '../ui/card.js';
import { Await, Empty } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { useLayout } from './layout.js';

const FEWEST_RESULTS = 5;
const FIGURES = ['Typical miss', 'Log density', 'In range', 'Size', 'Seconds'];

type Engine = NonNullable<InputOf<'reviseStudy'>['body']>['engine'];

export default function Engines(): ReactNode {
  return useStudy().observationCount < FEWEST_RESULTS ? (
    <Empty title={`Engines can be compared from ${FEWEST_RESULTS} results on`} />
  ) : (
    <Compared />
  );
}

function Compared(): ReactNode {
  const { name, path, createdAt } = useStudy();
  // It is slow, and so is worked out once for each visit.
  const answer = useQuery({
    queryKey: ['engines', name, createdAt],
    queryFn: async ({ signal }) => ({
      comparison: await api().compareEngines({ path }, { signal }),
      list: await api().listEngines(),
    }),
    staleTime: Infinity,
    gcTime: 0,
  });
  return (
    <Await answer={answer} waiting="Trying each engine on the results…">
      {(both) => <Scores {...both} />}
    </Await>
  );
}

function Scores({
  comparison: { scores, skipped, rows, folds },
  list,
}: {
  comparison: AnswerOf<'compareEngines'>;
  list: AnswerOf<'listEngines'>;
}): ReactNode {
  const { name, path, definition } = useStudy<'factors' | 'linear'>();
  const mayChange = useMayChange();
  const hasSeveral = useLayout().responses.length > 1;
  const current = definition.model?.engine ?? 'default';
  const summaryOf = (engine: string): string =>
    list.engines.find((each) => each.name === engine)?.summary ??
    'Sonde’s own choice for such a study.';
  const switchTo = (engine: string): Promise<unknown> =>
    api()
      .reviseStudy({ path, body: { engine: engine as Engine } })
      .then(() => refreshStudy(name));
  return (
    <Card
      title="Which engine predicts best?"
      lead={`Each of the ${counted(rows, 'result')} is predicted from the others, in ${counted(folds, 'fold')}. The best comes first. Gaps within the ± are chance.`}
    >
      <Table label="Engines">
        <thead>
          <tr>
            <th>Engine</th>
            {hasSeveral && <th>Response</th>}
            {FIGURES.map((figure) => (
              <th key={figure} className="number">
                {figure}
              </th>
            ))}
            <th className="tight">
              <span className="unseen">Use</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {scores.map(
            (
              { engine, response, error, logDensity, logDensityError, coverage, size, seconds },
              i,
            ) => (
              <tr key={`${engine} ${response}`}>
                <td>
                  <strong>{engine}</strong>{' '}
                  <small>{scores[i - 1]?.engine !== engine && summaryOf(engine)}</small>
                </td>
                {hasSeveral && <td>{response}</td>}
                <td className="number">
                  {coverage === undefined ? percent(error) : significant(error, 3)}
                </td>
                <td className="number unbroken">
                  {logDensity.toFixed(2)} ± {logDensityError.toFixed(2)}
                </td>
                <td className="number">{coverage !== undefined && percent(coverage)}</td>
                <td className="number">{Math.round(size)}</td>
                <td className="number">{seconds.toFixed(2)}</td>
                <td className="tight">
                  {scores[i - 1]?.engine !== engine &&
                    (engine === current ? (
                      <span className="badge">In use</span>
                    ) : (
                      mayChange && (
                        <WorkButton
                          className="quiet"
                          aria-label={`Use ${engine}`}
                          work={() => switchTo(engine)}
                        >
                          Use
                        </WorkButton>
                      )
                    ))}
                </td>
              </tr>
            ),
          )}
        </tbody>
      </Table>
      <small>
        A higher log density is better. About 90% should lie in their likely range. Size is the
        count of weights.
        {skipped.length > 0 &&
          ` Not tried: ${skipped.map(({ engine }) => engine).join(', ')}, since ${skipped[0].reason}.`}
      </small>
    </Card>
  );
}
