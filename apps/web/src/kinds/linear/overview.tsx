import type { ReactNode } from 'react';
import { EffectsFigure } from '../../runs/effects-figure.js';
import { type Lesson, NoResults, useResponse, WithLesson } from '../../runs/learned.js';
import { CourseFigure, GainFigure } from '../../runs/progress-figures.js';
import { useProgress } from '../../study/answers.js';
import { useStudy } from '../../study/context.js';
import { Notes } from '../../ui/notices.js';
import { Await } from '../../ui/states.js';

export default function Overview(): ReactNode {
  const response = useResponse();
  const progress = useProgress();
  if (useStudy().observationCount === 0) return <NoResults />;
  return (
    <>
      <div className="grid">
        <Await answer={progress}>
          {(course) => (
            <>
              <CourseFigure progress={course} response={response} showsBest={false} />
              <GainFigure progress={course} />
            </>
          )}
        </Await>
      </div>
      <WithLesson View={Coefficients} />
    </>
  );
}

function Coefficients({ response, part, report }: Lesson): ReactNode {
  return (
    <>
      <Notes notes={report.warnings} tone="warning" />
      <EffectsFigure
        title="Largest coefficients"
        lead="What one unit of each entry of a row adds."
        effects={part.coefficients}
        response={response}
        scale={part.scale}
      />
    </>
  );
}
