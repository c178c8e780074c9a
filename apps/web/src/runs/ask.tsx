import { type ReactNode, useState } from 'react';
import { api } from '../api/client.js';
import { useStudy } from '../study/context.js';
import { JobProgress, useJob } from '../study/job.js';
import { TaskField } from '../tasks/choice.js';
import { Form, Submit } from '../ui/buttons.js';
import { Check, TextField } from '../ui/fields.js';
import { Notes, Problem } from '../ui/notices.js';

const STAGES = { Fitting: 'Choosing runs' };

export function AskForRuns(): ReactNode {
  const { path, pendingCount, tasks } = useStudy();
  const [count, setCount] = useState('8');
  const [repeats, setRepeats] = useState(false);
  const [task, setTask] = useState('');
  const asking = useJob('suggestions', () =>
    api().start.suggest({
      path,
      body: {
        count: Number(count),
        replicates: repeats || undefined,
        task: task.trim() || undefined,
      },
    }),
  );
  return (
    <Form className="card stack unprinted" aria-label="Ask for runs" action={asking}>
      <div className="row bottom">
        <TextField
          label="Runs in the batch"
          className="short"
          type="number"
          min={1}
          max={1000}
          required
          value={count}
          onChange={setCount}
        />
        {tasks && (
          <TaskField label="Only for the task" placeholder="Any" value={task} onChange={setTask} />
        )}
        <Submit action={asking} className={pendingCount > 0 ? '' : 'primary'}>
          {pendingCount > 0 ? 'Suggest more runs' : 'Suggest runs'}
        </Submit>
        <Check
          label="Allow replicates of measured settings"
          checked={repeats}
          onChange={setRepeats}
        />
      </div>
      <JobProgress job={asking.job} stages={STAGES} />
      <Problem error={asking.error} />
      <Notes notes={asking.result?.warnings ?? []} tone="warning" />
    </Form>
  );
}
