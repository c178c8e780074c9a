// A study's related experiments: which there are, which are alike, and what acts in each.

import type { ReactNode } from 'react';
import type { Estimate, TaskReport } from '../api/types.js';
import { Figure } from '../plots/figure.js';
import { heatMap } from '../plots/heat-map.js';
import { ChanceFigures } from '../runs/chance-figures.js';
import { EffectsFigure } from '../runs/effects-figure.js';
import { Learned, type Lesson } from '../runs/learned.js';
import { useWording } from '../runs/wording.js';
import { useMayChange, useStudy } from '../study/context.js';
import { percent, rounded } from '../text/numbers.js';
import { Card } from '../ui/card.js';
import { Empty } from '../ui/states.js';
import { DataTable } from '../ui/table.js';
import { Borrow } from './borrow.js';
import { TaskChoice, titleOf, useShownTask } from './choice.js';

const MOST = { tasks: 16, effects: 12 };

export default function Tasks(): ReactNode {
  const { tasks } = useStudy();
  const mayChange = useMayChange();
  return (
    <>
      {tasks ? (
        <Learned View={TaskFigures} />
      ) : (
        <Empty title="This study is a single task">
          <p>
            Related experiments, such as other substrates or subjects, can share what they learn.
            Give your results a column named task, or borrow from another study.
          </p>
        </Empty>
      )}
      {mayChange && <Borrow />}
    </>
  );
}

function TaskFigures({ part, response }: Lesson): ReactNode {
  const { effectsIn } = useWording();
  const shown = useShownTask(part);
  if (!shown) return null;
  const tasks = part.tasks!.toSorted(
    (a, b) => (a.cluster ?? 0) - (b.cluster ?? 0) || Number(b.isOpen) - Number(a.isOpen),
  );
  const hasClusters = shown.cluster !== undefined;
  const table = {
    header: ['Task', 'Results', 'Still suggested', ...(hasClusters ? ['Cluster'] : [])],
    rows: tasks.map((task) => [
      titleOf(task),
      task.observationCount,
      task.isOpen ? 'yes' : 'no',
      ...(hasClusters ? [`${task.cluster} (${percent(task.clusterProbability!)} sure)`] : []),
    ]),
  };
  return (
    <>
      <div className="grid pairs">
        <Card
          title="Tasks"
          lead={
            hasClusters
              ? 'Tasks in one cluster depend on the same things.'
              : 'Each learns from the others, as far as they are alike.'
          }
        >
          <DataTable label="Tasks" table={table} />
        </Card>
        <SideBySide tasks={tasks} />
      </div>
      <div className="row">
        <TaskChoice report={part} />
      </div>
      <div className="grid pairs">
        <EffectsFigure
          title={`Effects in ${titleOf(shown)}`}
          lead="From its own results, and those of the others."
          effects={effectsIn(shown.coefficients)}
          response={response}
          scale={part.scale}
        />
        <ChanceFigures {...shown} />
      </div>
    </>
  );
}

function SideBySide({ tasks }: { tasks: readonly TaskReport[] }): ReactNode {
  const { effectsIn } = useWording();
  const byTask = tasks.map(
    ({ coefficients }) =>
      new Map(effectsIn(coefficients).map((effect): [string, Estimate] => [effect.name, effect])),
  );
  const sizes = new Map<string, number>();
  for (const { name, mean } of byTask.flatMap((effects) => [...effects.values()]))
    sizes.set(name, (sizes.get(name) ?? 0) + mean ** 2);
  const largest = new Set(
    [...sizes.keys()].toSorted((a, b) => sizes.get(b)! - sizes.get(a)!).slice(0, MOST.effects),
  );
  const names = [...sizes.keys()].filter((name) => largest.has(name));
  const means = byTask.map((effects) => names.map((name) => effects.get(name)?.mean ?? 0));
  const titles = tasks.map(
    (task) => titleOf(task) + (task.cluster === undefined ? '' : ` (${task.cluster})`),
  );
  const cells = means
    .slice(0, MOST.tasks)
    .flatMap((own, column) => own.map((value, row) => ({ row, column, value })));
  const reach = Math.max(...cells.map(({ value }) => Math.abs(value)));
  return (
    <Figure
      title="The largest effects, task by task"
      lead={`Tasks that are alike have like columns.${tasks.length > MOST.tasks ? ` The first ${MOST.tasks} are shown.` : ''}`}
      table={{
        header: ['task', ...names],
        rows: means.map((own, t) => [titleOf(tasks[t]), ...own]),
      }}
      detail="Posterior means. A number in brackets is the task's cluster."
      draw={heatMap({
        rows: names,
        columns: titles.slice(0, MOST.tasks),
        cells,
        quantity: 'effect',
        format: (value) => rounded(value, reach),
        isSigned: true,
      })}
    />
  );
}
