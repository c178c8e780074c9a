import type { ReactNode } from 'react';
import { LABELS } from '../api/wording.js';
import { plainOptions, Select } from '../ui/fields.js';

export interface ReadingOptions {
  readonly worksheet?: string;
  readonly encoding?: string;
  readonly decimal?: 'point' | 'comma';
  readonly blank?: 'none' | 'skip';
}

const ENCODINGS = [
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'macintosh',
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr',
];
const AUTOMATIC = ['', 'Automatic'] as const;

/** It opens itself when a refusal may need one of them. */
export function ReadingFields({
  options,
  worksheets = [],
  isNeeded,
  hasFactors = true,
  onChange,
}: {
  options: ReadingOptions;
  worksheets?: readonly string[];
  isNeeded: boolean;
  hasFactors?: boolean;
  onChange: (options: ReadingOptions) => void;
}): ReactNode {
  const bound = (
    field: keyof ReadingOptions,
  ): { value: string; onChange: (value: string) => void } => ({
    value: options[field] ?? '',
    onChange: (value) => onChange({ ...options, [field]: value || undefined }),
  });
  return (
    <details open={isNeeded || worksheets.length > 1 || Object.keys(options).length > 0}>
      <summary>How the file is read</summary>
      <div className="row bottom">
        {worksheets.length > 1 && (
          <Select
            label={LABELS.worksheet}
            options={[AUTOMATIC, ...plainOptions(worksheets.toSorted())]}
            {...bound('worksheet')}
          />
        )}
        <Select
          label="Numbers such as 1,234"
          options={[
            AUTOMATIC,
            ['point', LABELS['decimal point']],
            ['comma', LABELS['decimal comma']],
          ]}
          {...bound('decimal')}
        />
        {hasFactors && (
          <Select
            label="An empty factor cell"
            options={[AUTOMATIC, ['none', LABELS['blank none']], ['skip', LABELS['blank skip']]]}
            {...bound('blank')}
          />
        )}
        <Select
          label={LABELS.encoding}
          options={[AUTOMATIC, ...plainOptions(ENCODINGS)]}
          {...bound('encoding')}
        />
      </div>
    </details>
  );
}

const ROWS = [
  ['', 'Named in a column "perturbation"'],
  ['knockouts', 'Knockouts, one for each gene in turn'],
  ['knockdowns', 'Knockdowns, one for each gene in turn'],
  ['wild-type', 'All unperturbed'],
] as const;

export type Rows = Exclude<(typeof ROWS)[number][0], ''>;

/** For a table of genes. */
export function RowsField({
  value,
  onChange,
}: {
  value?: Rows;
  onChange: (rows?: Rows) => void;
}): ReactNode {
  return (
    <Select
      label={LABELS.rows}
      options={ROWS}
      value={value ?? ''}
      onChange={(rows) => onChange(rows || undefined)}
    />
  );
}
