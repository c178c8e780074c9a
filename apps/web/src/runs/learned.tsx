// The frame of a view that shows what has been learned about one response.

import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Report, ResponseDefinition, ResponseReport } from '../api/types.js';
import { studyAddress } from '../app/addresses.js';
import { useReport } from '../study/answers.js';
import { useStudy } from '../study/context.js';
import { useParameter } from '../ui/address.js';
import { Await, Empty } from '../ui/states.js';
import { partFor } from './forecasts.js';
import { useLayout } from './layout.js';

export function useResponse(): ResponseDefinition {
  const { responses } = useLayout();
  const [chosen] = useParameter('response');
  return responses.find(({ name }) => name === chosen) ?? responses[0];
}

export function ResponseChoice(): ReactNode {
  const { responses } = useLayout();
  const [, choose] = useParameter('response');
  const current = useResponse();
  return (
    responses.length > 1 && (
      <div className="row" role="group" aria-label="Response shown">
        <span className="muted">Showing</span>
        {responses.map(({ name }) => (
          <button key={name} aria-pressed={name === current.name} onClick={() => choose(name)}>
            {name}
          </button>
        ))}
      </div>
    )
  );
}

export function NoResults(): ReactNode {
  const { name, pendingCount } = useStudy();
  return (
    <Empty title="No results yet">
      <p>What Sonde learns is shown here, once the first results are in.</p>
      <Link href={studyAddress(name, 'runs')} className="button primary">
        {pendingCount > 0 ? 'Enter the first results' : 'Get the first runs'}
      </Link>
    </Empty>
  );
}

export interface Lesson {
  readonly response: ResponseDefinition;
  readonly part: ResponseReport;
  readonly report: Report;
}

export function Learned({ View }: { View: (lesson: Lesson) => ReactNode }): ReactNode {
  const { observationCount } = useStudy();
  if (observationCount === 0) return <NoResults />;
  return (
    <>
      <ResponseChoice />
      <WithLesson View={View} />
    </>
  );
}

export function WithLesson({ View }: { View: (lesson: Lesson) => ReactNode }): ReactNode {
  const response = useResponse();
  return (
    <Await answer={useReport()} waiting="Learning from the results…">
      {(report) => {
        const part = partFor<ResponseReport>(report, response);
        return part ? (
          <View {...{ response, part, report }} />
        ) : (
          <Empty title={`No result has ${response.name} yet`} />
        );
      }}
    </Await>
  );
}
