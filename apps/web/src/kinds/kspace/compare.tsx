import { allPages, type AnswerOf } from '#client';
import { type ReactNode, useEffect, useMemo } from 'react';
import { Link } from 'wouter';
import { api } from '../../api/client.js';
import { studyAddress } from '../../app/addresses.js';
import { Figure } from '../../plots/figure.js';
import type { Key } from '../../plots/render.js';
import { useAnswer } from '../../study/answers.js';
import { useStudy } from '../../study/context.js';
import { JobProgress, useJob } from '../../study/job.js';
import { counted, significant } from '../../text/numbers.js';
import { Card } from '../../ui/card.js';
import { Problem } from '../../ui/notices.js';
import { Await, Empty } from '../../ui/states.js';
import { AddScans } from './add-scans.js';
import { montage } from '../../plots/montage.js';
import { nounOf } from './outline.js';
import { pictureOf, shadeOf, type Shades } from '../../plots/shades.js';

type Comparison = AnswerOf<'getComparison'>;

const STAGES = {
  Comparing: 'Reconstructing with each mask',
  'Mapping uncertainty': 'Mapping the uncertainty',
};

const capitalised = (name: string): string => name[0].toUpperCase() + name.slice(1);

export default function Compare(): ReactNode {
  const { name, scanCount, pendingCount, observationCount } = useStudy();
  return (
    <>
      {pendingCount + observationCount === 0 ? (
        <Empty title="No plan to compare yet">
          <Link href={studyAddress(name)} className="button primary">
            Make a plan
          </Link>
        </Empty>
      ) : scanCount === 0 ? (
        <Empty title="No scan to compare on">
          <p>Masks are judged on a fully sampled scan.</p>
        </Empty>
      ) : (
        <Latest />
      )}
      <AddScans toJudge />
    </>
  );
}

/** The last comparison that the server still has. A new one is begun if the study has changed since. */
function Latest(): ReactNode {
  const { path, revision, observationCount } = useStudy();
  const comparing = useJob('comparison', () => api().start.getComparison({ path }));
  const stored = useAnswer(['comparison', comparing.job?.finishedAt], async (signal) => {
    const jobs = await allPages(
      (query) => api().listJobs({ path, query: { ...query, status: 'succeeded' } }, { signal }),
      (page) => page.jobs,
    );
    const id = jobs.findLast(({ type }) => type === 'comparison')?.id;
    return id ? ((await api().getJob({ path: { id } }, { signal })).result as Comparison) : null;
  });
  const latest = comparing.result ?? stored.data;
  const isOld = latest !== undefined && latest?.revision !== revision;
  const wasStopped = comparing.error !== null || comparing.job?.status === 'cancelled';
  // A scanner adds lines faster than they can be compared, so there it waits to be asked.
  const isDue =
    isOld &&
    comparing.isKnown &&
    !comparing.isPending &&
    !wasStopped &&
    !stored.isBehind &&
    (observationCount === 0 || !latest);
  const { mutate: begin } = comparing;
  useEffect(() => {
    if (isDue) begin();
  }, [isDue, begin]);

  return (
    <Await answer={stored}>
      {() => (
        <>
          {isOld && (
            <Card
              title="Comparing"
              lead={
                latest
                  ? 'The study has changed since the comparison below.'
                  : 'Each mask is tried on the same scans, with the same reconstruction.'
              }
            >
              <JobProgress job={comparing.job} stages={STAGES} />
              <Problem error={comparing.error} />
              {!comparing.isPending && (
                <div>
                  <button onClick={() => begin()}>Compare now</button>
                </div>
              )}
            </Card>
          )}
          {latest && <SideBySide comparison={latest} />}
        </>
      )}
    </Await>
  );
}

function scaleKeys(quantity: string, { white }: Shades): Key[] {
  return [
    { label: `${quantity}, as a share of bright tissue:`, colour: 'none' },
    ...[0, 0.25, 0.5, 0.75, 1].map((share): Key => ({
      label: `${significant(100 * white * share, 2)}%${share === 1 ? ' or more' : ''}`,
      colour: shadeOf('heat', Math.round(255 * share)),
      shape: 'area',
    })),
  ];
}

function SideBySide({
  comparison: { truth, masks, conclusion, heldOut, scanCount },
}: {
  comparison: Comparison;
}): ReactNode {
  const { definition } = useStudy<'kspace'>();
  const size = definition.shape.join(' × ');
  const draw = useMemo(() => {
    const aspect = truth.rows / truth.columns;
    return montage({
      columns: [
        ['Fully sampled', size],
        ...masks.map(
          ({ name, nrmse }) => [capitalised(name), `error ${(100 * nrmse).toFixed(1)}%`] as const,
        ),
      ],
      rows: [
        {
          label: 'Mask',
          aspect,
          pictures: [undefined, ...masks.map(({ mask }) => pictureOf(mask, 'grey'))],
        },
        {
          label: 'Reconstruction',
          aspect,
          pictures: [truth, ...masks.map(({ image }) => image)].map((image) =>
            pictureOf(image, 'grey'),
          ),
        },
        {
          label: 'Error',
          aspect,
          pictures: [undefined, ...masks.map(({ error }) => pictureOf(error, 'heat'))],
        },
        {
          label: 'Uncertainty',
          aspect,
          pictures: [undefined, ...masks.map(({ uncertainty }) => pictureOf(uncertainty, 'heat'))],
        },
      ],
      keys: [
        ...scaleKeys('Error', masks[0].error),
        ...scaleKeys('Uncertainty', masks[0].uncertainty),
      ],
    });
  }, [truth, masks, size]);
  return (
    <>
      {!heldOut && (
        <p className="notice warning">
          This is judged on the scans that the plan was made from, which flatters it. Add another
          scan below.
        </p>
      )}
      <Figure
        title="Side by side"
        lead={`${conclusion} It is judged on ${counted(scanCount, 'scan')}${heldOut ? ' that it has not seen' : ''}. Each mask has ${counted(masks[0].shots.length, nounOf(definition))}.`}
        table={{
          header: ['mask', 'NRMSE', 'PSNR (dB)', 'SSIM'],
          rows: masks.map(({ name, setting, nrmse, psnr, ssim }) => [
            setting ? `${name}, ${setting}` : name,
            nrmse,
            psnr,
            ssim,
          ]),
        }}
        detail="The acquisition is simulated from the scans, and reconstructed with a total-variation prior. Errors are means over the scans, and the pictures are of the first. Each standard has the setting that does best on these scans, and a random one is the mean of five draws. Uncertainty is the posterior standard deviation of each pixel's magnitude. Bright tissue is the scan's 99th percentile."
        draw={draw}
      />
    </>
  );
}
