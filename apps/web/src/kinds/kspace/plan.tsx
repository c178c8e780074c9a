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
import { AccelerationField, lineCount } from './acceleration.js';
import { AddScans } from './add-scans.js';
import { MaskFigure } from './mask-figure.js';
import { Scans } from './scans.js';
import { ToScanner } from './to-scanner.js';

const STAGES = {
  Preparing: 'Preparing the scans',
  Exchanging: 'Trying better lines',
  Choosing: 'Choosing lines',
  'Scoring lines': 'Settling each line',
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
  const [size] = definition.shape;
  const [acceleration, setAcceleration] = useState('4');
  const planning = useJob('suggestions', async () =>
    api().start.suggest({ path, body: { count: lineCount(size, acceleration) } }),
  );
  const { job } = planning;

  if (!planning.isKnown) return <Loading />;
  if (job && !job.finishedAt) return <Planning job={job} error={planning.error} />;
  if (pendingCount + observationCount > 0) return <Finished warnings={planning.result?.warnings} />;
  if (!mayChange) return <Empty title="No plan yet" />;
  return scanCount > heldOutScanCount ? (
    <Card
      title="Make a plan"
      lead={`Sonde chooses the lines that lose least, from ${counted(scanCount - heldOutScanCount, 'scan')}. It can take a minute.`}
    >
      <Form className="row apart" action={planning}>
        <AccelerationField size={size} value={acceleration} onChange={setAcceleration} />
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
        Add a fully sampled scan. A scanner can also drive this study through the API, line by line.
      </p>
    </Empty>
  );
}

function Planning({ job, error }: { job: Job; error: Error | null }): ReactNode {
  const {
    center,
    shape: [size],
  } = useStudy<'kspace'>().definition;
  const { stage, lines = [] } = job.progress ?? {};
  // Exchanges report a whole mask. Scoring then reports only what is settled, and the rest stays in view.
  const [tentative, setTentative] = useState<readonly number[]>([]);
  const isExchanging = stage === 'Exchanging';
  if (isExchanging && lines !== tentative) setTentative(lines);
  const central = tentative.slice(0, center);
  const settled = isExchanging ? central : [...new Set([...central, ...lines])];
  const count = Math.max(settled.length, tentative.length);
  return (
    <>
      <Card
        title="Planning"
        lead="It runs on the server, so you can leave this page and come back."
      >
        <JobProgress job={job} stages={STAGES} />
        <Problem error={error} />
      </Card>
      <MaskFigure
        lines={settled}
        tentative={tentative}
        lead={`${count} of ${size} lines so far.`}
      />
    </>
  );
}

function Finished({ warnings = [] }: { warnings?: readonly string[] }): ReactNode {
  const { name, path, observationCount } = useStudy();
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
                {plan.lines.length} of {plan.size} lines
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
          <MaskFigure lines={plan.lines} lead="Each bar is a line to measure." />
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
