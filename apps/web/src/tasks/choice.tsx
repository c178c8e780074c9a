// Naming one of a study's tasks.

import { type ComponentProps, type ReactNode, useId } from 'react';
import type { Report, TaskReport } from '../api/types.js';
import { useStudy } from '../study/context.js';
import { useParameter } from '../ui/address.js';
import { Select, TextField } from '../ui/fields.js';

export const titleOf = ({ name }: TaskReport): string => name ?? 'This study';

/** It offers the known tasks, and takes a new one too. */
export function TaskField(props: ComponentProps<typeof TextField>): ReactNode {
  const { tasks = [] } = useStudy();
  const list = useId();
  return (
    <>
      <TextField {...props} list={list} maxLength={200} />
      <datalist id={list}>
        {tasks.map((task) => (
          <option key={task} value={task} />
        ))}
      </datalist>
    </>
  );
}

/** The one in the page's address, or else the first that is still measured. */
export function useShownTask({ tasks = [] }: Pick<Report, 'tasks'>): TaskReport | undefined {
  const [chosen] = useParameter('task');
  return tasks.find(({ name = '' }) => name === chosen) ?? tasks.find(({ isOpen }) => isOpen);
}

export function TaskChoice({ report }: { report: Pick<Report, 'tasks'> }): ReactNode {
  const [, choose] = useParameter('task');
  const shown = useShownTask(report);
  return (
    shown && (
      <Select
        label="Task shown"
        options={report.tasks!.map((task) => [task.name ?? '', titleOf(task)])}
        value={shown.name ?? ''}
        onChange={choose}
      />
    )
  );
}
