import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Report, ResponseReport } from '../../../api/types.js';
import { studyAddress } from '../../../app/addresses.js';
import { partFor } from '../../../runs/forecasts.js';
import { NoResults, ResponseChoice, useResponse } from '../../../runs/learned.js';
import { CourseFigure, GainFigure } from '../../../runs/progress-figures.js';
import { useProgress, useReport } from '../../../study/answers.js';
import { useStudy } from '../../../study/context.js';
import { counted } from '../../../text/numbers.js';
import { Card } from '../../../ui/card.js';
import { Notes } from '../../../ui/notices.js';
import { Await } from '../../../ui/states.js';
import { Simulator, useMaySimulate } from '../../../runs/simulator.js';
import { DESCRIPTION, simulatedYield } from '../example.js';
import { BestCards } from './best.js';
import { FrontFigure } from './front.js';
import { ImportanceFigure } from './importance.js';
import { Space } from './space.js';

export default function Overview(): ReactNode {
  const { observationCount } = useStudy();
  const simulates = useMaySimulate(DESCRIPTION);
  return (
    <>
      {simulates && (
        <Simulator batch={6} resultOf={({ settings, id }) => simulatedYield(settings!, id)} />
      )}
      {observationCount > 0 ? (
        <Findings />
      ) : (
        <>
          {!simulates && <NoResults />}
          <Space />
        </>
      )}
    </>
  );
}

function Findings(): ReactNode {
  const { goal } = useStudy<'factors'>().definition;
  const response = useResponse();
  const [progress, report] = [useProgress(), useReport()];
  const { advice, front } = report.data ?? {};
  const importance = report.data && partFor<ResponseReport>(report.data, response)?.importance;
  return (
    <>
      <div className="headlines">
        <Await answer={report} waiting="Learning from the results…">
          {({ best }) => (
            <>
              {best && <BestCards best={best} />}
              {advice && <Advice advice={advice} />}
            </>
          )}
        </Await>
      </div>
      {report.data && <Cautions report={report.data} />}
      {front && <FrontFigure front={front} />}
      <ResponseChoice />
      <div className="grid">
        <Await answer={progress}>
          {(course) => (
            <>
              <CourseFigure progress={course} response={response} showsBest={goal === 'optimize'} />
              {importance && <ImportanceFigure importance={importance} response={response} />}
              <GainFigure progress={course} advice={advice} />
            </>
          )}
        </Await>
      </div>
    </>
  );
}

/** Surprising results are told of in one line for each response, since Accuracy has them all. */
function Cautions({ report }: { report: Report }): ReactNode {
  const { name, definition } = useStudy<'factors'>();
  return (
    <>
      <Notes
        notes={report.warnings.filter((warning) => !/Observation \d+ is surprising/.test(warning))}
        tone="warning"
      />
      {definition.responses.map((response) => {
        const { length } = partFor<ResponseReport>(report, response)?.surprises ?? [];
        const address = `${studyAddress(name, 'accuracy')}?${new URLSearchParams({ response: response.name })}`;
        return (
          length > 0 && (
            <p key={response.name} className="notice warning">
              {counted(length, 'result')} for {response.name} {length > 1 ? 'are' : 'is'}{' '}
              surprising, and may have been mistyped. <Link href={address}>Take a look</Link>
            </p>
          )
        );
      })}
    </>
  );
}

function Advice({
  advice: { worthwhile, reason, informationGain },
}: {
  advice: NonNullable<Report['advice']>;
}): ReactNode {
  const { name, pendingCount, state } = useStudy();
  return (
    <Card title="Advice" className="headline">
      <p className="figure">{worthwhile ? 'Keep going' : 'You could stop'}</p>
      <p className="muted">{reason}</p>
      {((state === 'active' && informationGain !== undefined) || pendingCount > 0) && (
        <Link
          href={studyAddress(name, 'runs')}
          className={`button ${worthwhile || pendingCount > 0 ? 'primary' : ''}`}
        >
          {pendingCount > 0 ? `Enter ${counted(pendingCount, 'result')}` : 'Get the next runs'}
        </Link>
      )}
    </Card>
  );
}
