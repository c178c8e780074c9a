import type { Job } from '#client';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../../api/client.js';
import { studyAddress } from '../../app/addresses.js';
import { download } from '../../files/download.js';
import { pendingTrials } from '../../runs/pending.js';
import { useAnswer, useChange } from '../../study/answers.js';
import { useMayChange, useStudy } from '../../study/context.js';
import { JobProgress, useJob } from '../../study/job.js';
import { counted, significant } from '../../text/numbers.js';
import { Form, Submit, WorkButton } from '../../ui/buttons.js';
import { Card } from '../../ui/card.js';
import { Dialog } from '../../ui/dialog.js';
import { Notes, Problem } from '../../ui/notices.js';
import { Await, Empty, Loading } from '../../ui/states.js';
import { AccelerationField, shotCount } from './acceleration.js';
import { AddScans } from './add-scans.js';
import { MaskFigure } from './mask-figure.js';
import { nounOf, useOutline } from './outline.js';
import { Scans } from './scans.js';
import { ShotsFigure } from './shots-figure.js';
import { ToScanner } from './to-scanner.js';

const NONE: readonly number[] = [];
const STAGES = {
  Preparing: 'Preparing the scans',
  Searching: 'Searching for a start',
  Exchanging: 'Trying better choices',
  Choosing: 'Choosing',
  Scoring: 'Scoring each choice',
};

export default function Plan(): ReactNode {
  const { pendingCount, observationCount } = useStudy();
  return (
    <>
      <Stage />
      {pendingCount + observationCount > 0 && <ToScanner />}
      <Scans />
      {pendingCount + observationCount === 0 && <AddScans toJudge={false} />}
    </>
  );
}

function Stage(): ReactNode {
  const { path, definition, pendingCount, observationCount, scanCount, heldOutScanCount } =
    useStudy<'kspace'>();
  const mayChange = useMayChange();
  const outlined = useOutline();
  const outline = outlined.data;
  const [acceleration, setAcceleration] = useState('4');
  const planning = useJob('suggestions', async () =>
    api().start.suggest({ path, body: { count: shotCount(outline!, acceleration) } }),
  );
  const { job } = planning;

  if (!planning.isKnown) return <Loading />;
  if (job && !job.finishedAt) return <Planning job={job} error={planning.error} />;
  if (pendingCount + observationCount > 0) return <Finished warnings={planning.result?.warnings} />;
  if (!mayChange) return <Empty title="No plan yet" />;
  if (!outline) return <Await answer={outlined}>{() => null}</Await>;
  return scanCount > heldOutScanCount ? (
    <Card
      title="Make a plan"
      lead={`Sonde chooses the ${nounOf(definition)}s that lose least, from ${counted(scanCount - heldOutScanCount, 'scan')}. It can take some minutes.`}
    >
      <Form className="row apart" action={planning}>
        <AccelerationField outline={outline} value={acceleration} onChange={setAcceleration} />
        <Submit action={planning}>Make the plan</Submit>
      </Form>
      {job?.status === 'cancelled' && (
        <p className="notice" role="status">
          Planning was cancelled, and nothing was stored.
        </p>
      )}
      <Problem error={planning.error} />
    </Card>
  ) : (
    <Empty title="No scan to plan on">
      <p>
        Add a fully sampled scan. A scanner can also drive this study through the API, shot by shot.
      </p>
    </Empty>
  );
}

function Planning({ job, error }: { job: Job; error: Error | null }): ReactNode {
  const { definition } = useStudy<'kspace'>();
  const { center, trajectory } = definition;
  const { data: outline } = useOutline();
  const { stage, shots: lines = NONE } = job.progress ?? {};
  // Searches and exchanges report a whole mask. Scoring then reports only what is settled, and the rest stays in view.
  const [tentative, setTentative] = useState<readonly number[]>([]);
  const isExchanging = stage === 'Searching' || stage === 'Exchanging';
  if (isExchanging && lines !== tentative) setTentative(lines);
  const central = tentative.slice(0, center);
  const settled = isExchanging ? central : [...new Set([...central, ...lines])];
  const count = Math.max(settled.length, tentative.length);
  const lead = `${count} of ${outline?.full ?? '…'} ${nounOf(definition)}s so far.`;
  return (
    <>
      <Card
        title="Planning"
        lead="It runs on the server, so you can leave this page and come back."
      >
        <JobProgress job={job} stages={STAGES} />
        <Problem error={error} />
      </Card>
      {trajectory.type === 'cartesian' ? (
        <MaskFigure lines={settled} tentative={tentative} lead={lead} />
      ) : (
        <ShotsFigure shots={tentative.length > 0 ? tentative : lines} lead={lead} />
      )}
    </>
  );
}

function Finished({ warnings = [] }: { warnings?: readonly string[] }): ReactNode {
  const { name, path, definition, observationCount } = useStudy<'kspace'>();
  const noun = nounOf(definition);
  const mayChange = useMayChange();
  const [isDiscarding, setIsDiscarding] = useState(false);
  const answer = useAnswer(['plan'], (signal) => api().getPlan({ path }, { signal }));
  return (
    <Await answer={answer}>
      {(plan) => (
        <>
          <div className="card row apart">
            <p className="figure">
              {significant(plan.acceleration, 2)}× faster{' '}
              <small>
                {(plan.lines ?? plan.shots)!.length} of{' '}
                {Math.round(plan.acceleration * (plan.lines ?? plan.shots)!.length)} {noun}s
              </small>
            </p>
            <div className="row unprinted">
              {mayChange && observationCount === 0 && (
                <button onClick={() => setIsDiscarding(true)}>Plan again…</button>
              )}
              <WorkButton
                work={() =>
                  download(
                    'plan.json',
                    new Blob([JSON.stringify(plan, null, 2), '\n'], { type: 'application/json' }),
                  )
                }
              >
                Download the plan
              </WorkButton>
              <Link href={studyAddress(name, 'compare')} className="button primary">
                Compare with standard masks
              </Link>
            </div>
          </div>
          <Notes notes={warnings} tone="warning" />
          {plan.lines ? (
            <MaskFigure lines={plan.lines} lead="Each bar is a line to measure." />
          ) : (
            <ShotsFigure
              shots={plan.shots!}
              angles={plan.angles}
              lead={`The ${noun}s to measure.`}
            />
          )}
          {isDiscarding && <DiscardDialog onClose={() => setIsDiscarding(false)} />}
        </>
      )}
    </Await>
  );
}

function DiscardDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { path } = useStudy();
  const discard = useChange(async () => {
    const trials = (await pendingTrials(path)).map(({ id }) => id);
    await api().endTrials({
      path,
      body: { trials, status: 'cancelled', reason: 'the plan was discarded' },
    });
  });
  return (
    <Dialog title="Discard this plan?" onClose={onClose}>
      <p>You can then make another, with a different acceleration or more scans.</p>
      <Problem error={discard.error} />
      <Form className="row end" action={discard}>
        <button type="button" onClick={onClose}>
          Keep it
        </button>
        <Submit action={discard}>Discard it</Submit>
      </Form>
    </Dialog>
  );
}
