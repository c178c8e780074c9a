import type { ReactNode } from 'react';
import { ChanceFigures } from '../../runs/chance-figures.js';
import { EffectsFigure } from '../../runs/effects-figure.js';
import { type Lesson, NoResults, useResponse, WithLesson } from '../../runs/learned.js';
import { CourseFigure, GainFigure } from '../../runs/progress-figures.js';
import { Simulator, useMaySimulate } from '../../runs/simulator.js';
import { useProgress } from '../../study/answers.js';
import { useStudy } from '../../study/context.js';
import { StudyPicture } from '../../study/picture.js';
import { Notes } from '../../ui/notices.js';
import { Await } from '../../ui/states.js';
import { DESCRIPTION, simulatedReading } from './example.js';

export default function Overview(): ReactNode {
  return useStudy<'linear'>().definition.image ? <Sensed /> : <Fitted />;
}

function Sensed(): ReactNode {
  const { observationCount } = useStudy();
  const simulates = useMaySimulate(DESCRIPTION);
  return (
    <>
      {simulates && <Simulator batch={32} resultOf={simulatedReading} />}
      {observationCount > 0 ? (
        <StudyPicture
          noun="pattern"
          detail="The posterior mean and standard deviation of each pixel, under sparse priors on gradients and wavelets."
        />
      ) : (
        <NoResults />
      )}
    </>
  );
}

function Fitted(): ReactNode {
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
        lead={`What one unit of each entry of a row adds${part.tasks ? ', on average over the tasks' : ''}.`}
        effects={part.coefficients}
        response={response}
        scale={part.scale}
      />
      <ChanceFigures {...part} />
    </>
  );
}
