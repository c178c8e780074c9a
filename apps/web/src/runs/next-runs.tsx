import type { ReactNode } from 'react';
import { useMayChange, useStudy } from '../study/context.js';
import { AskForRuns } from './ask.js';
import { Bench } from './bench.js';
import { UploadResults } from './upload.js';

export default function NextRuns(): ReactNode {
  const { state } = useStudy();
  const mayChange = useMayChange();
  return (
    <>
      {state !== 'active' && (
        <p className="notice">
          This study is {state}, so it suggests no runs. You can change that in Settings.
        </p>
      )}
      {mayChange && state === 'active' && <AskForRuns />}
      <Bench />
      {mayChange && <UploadResults />}
    </>
  );
}
