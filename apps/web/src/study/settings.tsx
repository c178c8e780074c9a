import type { Study } from '#client';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client.js';
import { useAccess, useMayWrite } from '../api/queries.js';
import { download } from '../files/download.js';
import { kinds } from '../kinds/registry.js';
import { counted } from '../text/numbers.js';
import { Form, Submit, WorkButton } from '../ui/buttons.js';
import { Card } from '../ui/card.js';
import { Dialog } from '../ui/dialog.js';
import { Select, TextField } from '../ui/fields.js';
import { Problem } from '../ui/notices.js';
import { useChange } from './answers.js';
import { useStudy } from './context.js';

const STATES = [
  ['active', 'Active'],
  ['paused', 'Paused: takes results, but suggests nothing'],
  ['archived', 'Archived: takes no changes'],
] as const;

export default function Settings(): ReactNode {
  const { name, path, state, definition } = useStudy();
  const { Editor } = kinds[definition.kind];
  const mayWrite = useMayWrite();
  const isAdmin = useAccess().data?.role === 'admin';
  const [isDeleting, setIsDeleting] = useState(false);
  const mark = useChange((next: Study['state']) =>
    api().markStudy({ path, body: { state: next } }),
  );
  const exportAll = async (): Promise<void> =>
    download(`${name}.jsonl`, await (await api().exportStudy({ path })).blob());
  return (
    <div className="stack reading">
      {Editor && <Editor />}
      <Card title="The study as a whole" lead={definition.description}>
        <div className="row bottom">
          <Select
            label="State"
            options={STATES}
            value={state}
            disabled={!mayWrite}
            onChange={mark.mutate}
          />
          <WorkButton work={exportAll}>Export everything</WorkButton>
          {isAdmin && (
            <button className="danger" onClick={() => setIsDeleting(true)}>
              Delete…
            </button>
          )}
        </div>
        <Problem error={mark.error} />
      </Card>
      {isDeleting && <DeleteDialog onClose={() => setIsDeleting(false)} />}
    </div>
  );
}

function DeleteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { name, path, observationCount } = useStudy();
  const [, navigate] = useLocation();
  const [typed, setTyped] = useState('');
  const erase = useMutation({
    mutationFn: () => api().deleteStudy({ path }),
    onSuccess: () => navigate('/'),
  });
  return (
    <Dialog title="Delete this study?" onClose={onClose}>
      <Form className="stack" action={erase}>
        <p>
          This erases its {counted(observationCount, 'result')} and its whole history, for good.
        </p>
        <TextField label={`Type ${name} to confirm`} value={typed} onChange={setTyped} />
        <Problem error={erase.error} />
        <div className="row end">
          <button type="button" onClick={onClose}>
            Keep it
          </button>
          <Submit action={erase} className="danger" disabled={typed.trim().normalize() !== name}>
            Delete
          </Submit>
        </div>
      </Form>
    </Dialog>
  );
}
