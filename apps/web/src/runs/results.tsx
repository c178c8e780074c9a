import { allPages, type Observation } from '#client';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client.js';
import { readStored } from '../api/stored.js';
import { downloadCsv, type TableData } from '../files/csv.js';
import { useAnswer } from '../study/answers.js';
import { useMayChange, useStudy } from '../study/context.js';
import { counted, significant } from '../text/numbers.js';
import { headingOf } from '../text/words.js';
import { WorkButton } from '../ui/buttons.js';
import { Card } from '../ui/card.js';
import { Pager, useCursor } from '../ui/pager.js';
import { Await, Empty } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { CandidateCells, CandidateHeadings } from './cells.js';
import { type Layout, own, useLayout } from './layout.js';
import { readingOf, readingText } from './readings.js';
import { ResultDialog, useOwnRunPlace } from './result-dialog.js';

const PAGE = 50;

export default function Results(): ReactNode {
  const { name, path, observationCount, retractedCount } = useStudy();
  const layout = useLayout();
  const mayChange = useMayChange();
  const cursor = useCursor();
  const [editing, setEditing] = useState<{ observation?: Observation } | undefined>(
    readStored(useOwnRunPlace()) ? {} : undefined,
  );
  const page = useAnswer(['results', cursor], (signal) =>
    api().listObservations({ path, query: { order: 'newest', cursor, limit: PAGE } }, { signal }),
  );

  async function downloadAll(): Promise<void> {
    const all = await allPages(
      (query) => api().listObservations({ path, query }),
      ({ observations }) => observations,
    );
    downloadCsv(
      `${name} results`,
      tableOf(
        layout,
        all.filter(({ retracted }) => !retracted),
      ),
    );
  }

  return (
    <Card
      title={counted(observationCount, 'result')}
      lead="Newest first. A correction keeps the earlier value in the history."
      actions={
        <>
          {mayChange && layout.factors.length > 0 && (
            <button onClick={() => setEditing({})}>Add a run of your own</button>
          )}
          {observationCount > 0 && <WorkButton work={downloadAll}>Download CSV</WorkButton>}
        </>
      }
    >
      <Await answer={page}>
        {({ observations, next }) =>
          observations.length === 0 && !cursor ? (
            <Empty title="No results yet">
              <p>They appear here as you save them under Next runs.</p>
            </Empty>
          ) : (
            <>
              <ResultTable
                observations={observations}
                onEdit={mayChange ? (observation) => setEditing({ observation }) : undefined}
              />
              <Pager next={next} newest={observationCount + retractedCount} size={PAGE} />
            </>
          )
        }
      </Await>
      {editing && (
        <ResultDialog observation={editing.observation} onClose={() => setEditing(undefined)} />
      )}
    </Card>
  );
}

function ResultTable({
  observations,
  onEdit,
}: {
  observations: readonly Observation[];
  onEdit?: (observation: Observation) => void;
}): ReactNode {
  const { responses, blocks } = useLayout();
  return (
    <Table label="Results">
      <thead>
        <tr>
          <th className="tight">Observation</th>
          <th className="tight">Trial</th>
          <CandidateHeadings />
          {blocks.map((block) => (
            <th key={block}>{block}</th>
          ))}
          {responses.map((response) => (
            <th key={response.name} className="number">
              {headingOf(response)}
            </th>
          ))}
          <th className="tight">
            <span className="unseen">Changes</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {observations.map((observation) => (
          <tr key={observation.id} className={observation.retracted ? 'retracted' : undefined}>
            <th scope="row">{observation.id}</th>
            <td className="muted">{observation.trial}</td>
            <CandidateCells candidate={observation} />
            {blocks.map((block) => (
              <td key={block}>{own(observation.blocks, block)}</td>
            ))}
            {responses.map((response) => (
              <td key={response.name} className="number strong">
                {readingText(readingOf(observation, response), (value) => significant(value, 6))}
              </td>
            ))}
            <td className="tight">
              {observation.retracted ? (
                <span className="badge">Retracted</span>
              ) : (
                onEdit && (
                  <button
                    className="quiet"
                    aria-label={`Edit observation ${observation.id}`}
                    onClick={() => onEdit(observation)}
                  >
                    Edit
                  </button>
                )
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

/** With every digit, and in a form that Sonde reads back. */
function tableOf(
  { factors, blocks, responses, columns, task, coefficients }: Layout,
  observations: readonly Observation[],
): TableData {
  const entries =
    coefficients ??
    observations[0].row?.map((_, j) => `x${j + 1}`) ??
    (factors.length > 0 ? [] : [columns[0].heading.toLowerCase()]);
  return {
    header: [
      ...(task ? [task] : []),
      ...entries,
      ...factors.map(headingOf),
      ...blocks,
      ...responses.map(headingOf),
    ],
    rows: observations.map((observation) => [
      ...(task ? [observation.task] : []),
      ...(observation.row ??
        (factors.length > 0
          ? factors.map(({ name }) => observation.settings![name])
          : [columns[0].textOf(observation)])),
      ...blocks.map((block) => own(observation.blocks, block)),
      ...responses.map((response) => {
        const reading = readingOf(observation, response);
        const isPlain = typeof reading?.value === 'number' && !reading.sd && !reading.censored;
        return isPlain ? reading.value : readingText(reading, String);
      }),
    ]),
  };
}
