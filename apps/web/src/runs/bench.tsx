// The runs that wait for their results.

import type { AnswerOf, Trial } from '#client';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client.js';
import { messageOf } from '../api/wording.js';
import { studyAddress } from '../app/addresses.js';
import { DownloadButtons, TABLE_FORMATS } from '../files/download-buttons.js';
import { useChange, useProgress } from '../study/answers.js';
import { useMayChange, useStudy } from '../study/context.js';
import { counted } from '../text/numbers.js';
import { headingOf } from '../text/words.js';
import { Form, Submit } from '../ui/buttons.js';
import { Card } from '../ui/card.js';
import { Done, Notes, Problem } from '../ui/notices.js';
import { Await, Empty } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { CandidateHeadings, entryColumn } from './cells.js';
import { type DraftBook, type Drafts, useDrafts } from './drafts.js';
import { useLayout } from './layout.js';
import { pastedEdits } from './paste.js';
import { useOpenTrials } from './pending.js';
import { reasonFor } from './reasons.js';
import { receiptText } from './receipt.js';
import { TrialRows } from './trial-rows.js';
import { type CellFault, cellFaultsOf, sheetOf, withResults } from './typed-sheet.js';

/** A plate's worth. */
const FIRST_SHOWN = 384;

export function Bench(): ReactNode {
  const { name, path } = useStudy();
  const layout = useLayout();
  const mayChange = useMayChange();
  const book = useDrafts();
  const open = useOpenTrials([...book.drafts.keys()]);
  const ready = withResults(layout, book.drafts);
  const save = useChange(async (sent: Drafts): Promise<AnswerOf<'observeSheet'>> => {
    const receipt = await api().observeSheet({
      path,
      query: { decimal: 'point' },
      body: sheetOf(layout, sent),
    });
    const stored = new Set([
      ...receipt.observations.map(({ trial }) => trial),
      ...receipt.ended.map(({ id }) => id),
    ]);
    book.forget(new Map([...sent].filter(([trial]) => stored.has(trial))));
    return receipt;
  });
  const saving = { isPending: save.isPending, mutate: () => ready.size > 0 && save.mutate(ready) };
  const faults = cellFaultsOf(save.error, save.variables);

  return (
    <>
      {save.data && (
        <Done>
          {receiptText(save.data, 'done')}{' '}
          <Link href={studyAddress(name)}>See what has been learned</Link>
        </Done>
      )}
      <Notes notes={save.data?.notices ?? []} />
      <Await answer={open}>
        {(trials) =>
          trials.length === 0 ? (
            <Empty title="No runs are waiting">
              {mayChange && <p>Ask for a batch, make the runs, and enter their results here.</p>}
            </Empty>
          ) : (
            <Card
              title={`${counted(trials.length, 'run')} to make`}
              lead={
                layout.factors.length > 0 &&
                'Make them in this order. It is shuffled, so that drift is not mistaken for an effect.'
              }
              actions={
                <>
                  <DownloadButtons
                    stem={name}
                    formats={TABLE_FORMATS}
                    fetch={(format) => api().getSheet({ path, query: { format } })}
                  />
                  <button onClick={() => print()}>Print</button>
                </>
              }
            >
              <Form className="stack" action={saving} noValidate>
                <TrialTable trials={trials} book={book} faults={faults} />
                <Problem error={save.error}>
                  {faults.length > 0
                    ? 'Nothing was saved. Mend the marked cells, and save again.'
                    : `${save.error && messageOf(save.error)} What you typed is kept here.`}
                </Problem>
                {mayChange && (
                  <div className="row apart unprinted">
                    <small>
                      Type, or paste a column from a spreadsheet. You can also write{' '}
                      {layout.factors.length > 0 && (
                        <>
                          <code>&lt;0.1</code>, <code>12 ± 0.4</code> or{' '}
                        </>
                      )}
                      <code>failed</code>.
                    </small>
                    <Submit action={saving} disabled={ready.size === 0}>
                      Save {ready.size > 0 ? counted(ready.size, 'result') : 'results'}
                    </Submit>
                  </div>
                )}
              </Form>
            </Card>
          )
        }
      </Await>
    </>
  );
}

function TrialTable({
  trials,
  book,
  faults,
}: {
  trials: readonly Trial[];
  book: DraftBook;
  faults: readonly CellFault[];
}): ReactNode {
  const { goal } = useStudy<'factors' | 'linear'>().definition;
  const { factors, responses, blocks } = useLayout();
  const setting = {
    goal,
    responses,
    factorNames: factors.map(({ name }) => name),
    progress: useProgress().data,
  };
  const [most, setMost] = useState(FIRST_SHOWN);
  const [refusal, setRefusal] = useState<Error | null>(null);
  const shown = trials.slice(0, most);
  const columns = [...blocks.map((name) => ({ name })), ...responses];

  function paste(text: string, row: number, column: number): void {
    try {
      book.write(pastedEdits(text, shown.slice(row), columns.slice(column)));
      setRefusal(null);
    } catch (error) {
      setRefusal(error as Error);
    }
  }

  return (
    <>
      <Table label="Runs to make" className="bench">
        <thead>
          <tr>
            <th className="tight">Trial</th>
            <CandidateHeadings />
            {columns.map((column, j) => (
              <th key={column.name} {...entryColumn(j, columns.length)}>
                {headingOf(column)}
              </th>
            ))}
          </tr>
        </thead>
        {shown.map((trial, row) => (
          <TrialRows
            key={trial.id}
            {...{ trial, book, columns }}
            reason={reasonFor(trial, setting)}
            faults={faults.filter((fault) => fault.trial === trial.id)}
            onPaste={(text, column) => paste(text, row, column)}
          />
        ))}
      </Table>
      {trials.length > most && (
        <button type="button" onClick={() => setMost(most + FIRST_SHOWN)}>
          Show more
        </button>
      )}
      <Problem error={refusal} />
    </>
  );
}
