import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.js';
import { FromFile } from '../../home/from-file.js';
import { type Rows, RowsField } from '../../runs/reading-options.js';
import { Select } from '../../ui/fields.js';

const WAYS = [
  ['knockout', 'Knock a gene out'],
  ['knockdown', 'Knock a gene down'],
  ['overexpress', 'Overexpress a gene'],
] as const;

export default function FromExpression(): ReactNode {
  const [rows, setRows] = useState<Rows>();
  const [perturb, setPerturb] = useState<(typeof WAYS)[number][0]>('knockout');
  return (
    <FromFile
      hint="An Excel or CSV table with a column for each gene, and a row for each experiment so far."
      create={({ name, file, options }) =>
        api().createNetwork({ path: { name }, query: { ...options, rows, perturb }, body: file })
      }
    >
      <RowsField value={rows} onChange={setRows} />
      <Select label="What you can do next" options={WAYS} value={perturb} onChange={setPerturb} />
    </FromFile>
  );
}
