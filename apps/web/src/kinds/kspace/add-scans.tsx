import type { ReactNode } from 'react';
import { useChange } from '../../study/answers.js';
import { useMayChange, useStudy } from '../../study/context.js';
import { counted } from '../../text/numbers.js';
import { Form, Submit } from '../../ui/buttons.js';
import { Problem } from '../../ui/notices.js';
import { MOST_SCANS, objectionTo, upload, useScanChoice } from './scan-files.js';
import { ScanPicker } from './scan-picker.js';

export function AddScans({ toJudge }: { toJudge: boolean }): ReactNode {
  const { name, definition, scanCount } = useStudy<'kspace'>();
  const choice = useScanChoice(toJudge ? 'judge' : 'plan', name);
  const { scans, options } = choice;
  const add = useChange(async () => {
    const objection = objectionTo(choice, MOST_SCANS - scanCount, definition);
    if (objection) throw new Error(objection);
    for (const scan of scans) {
      await upload(name, scan, options);
      choice.remove(scan.file);
    }
  });
  if (!useMayChange()) return null;
  return (
    <Form className={`stack unprinted ${scans.length > 0 ? 'card' : ''}`} action={add}>
      <ScanPicker
        choice={choice}
        label={toJudge ? 'Add a scan to judge the plan on' : 'Add a scan to plan on'}
      />
      <Problem error={add.error} />
      {scans.length > 0 && (
        <div className="row end">
          <Submit action={add}>Add {counted(scans.length, 'scan')}</Submit>
        </div>
      )}
    </Form>
  );
}
