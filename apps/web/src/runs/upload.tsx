// A sheet of results. What it would do is shown first, since it may correct what is stored.

import type { AnswerOf } from '#client';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client.js';
import { keyFor } from '../api/idempotency.js';
import { identityOf } from '../api/identity.js';
import { noticesOf } from '../api/wording.js';
import { useChange } from '../study/answers.js';
import { useStudy } from '../study/context.js';
import { textOf } from '../text/numbers.js';
import { Form, Submit } from '../ui/buttons.js';
import { Card } from '../ui/card.js';
import { DropZone } from '../ui/drop-zone.js';
import { Check } from '../ui/fields.js';
import { Done, Notes, Problem } from '../ui/notices.js';
import { Loading } from '../ui/states.js';
import { DataTable } from '../ui/table.js';
import { cellFaultsIn, ExcerptTable, useExcerpt } from './excerpt.js';
import { own, useLayout } from './layout.js';
import { readingOf, readingText } from './readings.js';
import { ReadingFields, type ReadingOptions, type Rows, RowsField } from './reading-options.js';
import { receiptText } from './receipt.js';

type Receipt = AnswerOf<'observeSheet'>;

export function UploadResults(): ReactNode {
  const [file, setFile] = useState<File>();
  const [receipt, setReceipt] = useState<Receipt>();
  function close(stored?: Receipt): void {
    setFile(undefined);
    setReceipt(stored);
  }
  return (
    <div className="stack unprinted">
      {receipt && !file && <Done>{receiptText(receipt, 'done')}</Done>}
      {file && <Review key={identityOf(file)} file={file} onClose={close} />}
      <DropZone
        label="Upload a sheet of results"
        hint="Drop an Excel or CSV file here, or choose one. You see what it changes before it is saved."
        onFiles={([chosen]) => setFile(chosen)}
      />
    </div>
  );
}

function Review({
  file,
  onClose,
}: {
  file: File;
  onClose: (receipt?: Receipt) => void;
}): ReactNode {
  const { name, path, definition } = useStudy();
  const { responses, factors } = useLayout();
  const [options, setOptions] = useState<ReadingOptions>({});
  const [allNew, setAllNew] = useState(false);
  const [rows, setRows] = useState<Rows>();
  const input = { path, query: { ...options, allNew, rows }, body: file };
  const preview = useQuery({
    queryKey: ['sheet', name, identityOf(file), input.query],
    queryFn: ({ signal }) => api().previewSheet(input, { signal }),
  });
  const faults = cellFaultsIn(preview.error);
  const excerpt = useExcerpt(
    file,
    options,
    responses.map((response) => response.name),
    faults,
  );
  const save = useChange(async () => {
    const fresh = await preview.refetch({ throwOnError: true });
    const isShown = ({ before }: Receipt['corrections'][number]): boolean =>
      preview.data!.corrections.some(
        (shown) => JSON.stringify(shown.before) === JSON.stringify(before),
      );
    if (!fresh.data!.corrections.every(isShown))
      throw new Error(
        'Nothing was saved, because the study has changed meanwhile. Look at the corrections above, and save again if they are right.',
      );
    // The reading options are left out, so that changing them cannot store the rows a second time.
    onClose(await api().observeSheet(input, { idempotencyKey: keyFor(file, { allNew, rows }) }));
  });
  const { data } = preview;
  const hasNews =
    data !== undefined && data.added + data.corrections.length + data.ended.length > 0;
  return (
    <Card title={file.name} lead={data && receiptText(data, 'previewed')}>
      {preview.isPending && <Loading>Reading the file…</Loading>}
      <Problem error={preview.error}>
        {faults.length > 0
          ? 'Nothing was saved. Mend the marked cells in your file, and upload it again.'
          : undefined}
      </Problem>
      {faults.length > 0 && excerpt.data && <ExcerptTable excerpt={excerpt.data} faults={faults} />}
      {data && data.corrections.length > 0 && <Corrections corrections={data.corrections} />}
      <Notes notes={data?.notices ?? noticesOf(preview.error)} />
      {'genes' in definition && <RowsField value={rows} onChange={setRows} />}
      {(allNew || data?.hasTrials === false) && (
        <Check
          label="Every row is a new run, even if it equals a stored one"
          checked={allNew}
          onChange={setAllNew}
        />
      )}
      <ReadingFields
        options={options}
        worksheets={excerpt.data?.worksheets}
        isNeeded={preview.isError}
        hasFactors={factors.length > 0}
        onChange={setOptions}
      />
      <Problem error={save.error} />
      <Form className="row end" action={save}>
        <button type="button" onClick={() => onClose()}>
          Close
        </button>
        {hasNews && <Submit action={save}>Save the sheet</Submit>}
      </Form>
    </Card>
  );
}

function Corrections({ corrections }: Pick<Receipt, 'corrections'>): ReactNode {
  const { columns, blocks, responses } = useLayout();
  const change = (before: string, after: string): string =>
    before === after ? after : `${before || 'none'} → ${after}`;
  const table = {
    header: [
      'Observation',
      ...columns.map(({ heading }) => heading),
      ...blocks,
      ...responses.map(({ name }) => name),
    ],
    rows: corrections.map(({ before, after }) => [
      String(before.id),
      ...columns.map((column) => change(column.textOf(before), column.textOf(after))),
      ...blocks.map((block) =>
        change(textOf(own(before.blocks, block)), textOf(own(after.blocks, block))),
      ),
      ...responses.map((response) =>
        change(readingText(readingOf(before, response)), readingText(readingOf(after, response))),
      ),
    ]),
  };
  return <DataTable label="Corrections" table={table} />;
}
