import { type ComponentProps, memo, type ReactNode } from 'react';
import type { Factor } from '../api/types.js';
import { headingOf } from '../text/words.js';
import { NumberField, plainOptions, Select } from '../ui/fields.js';
import { alignment } from '../ui/table.js';
import { type Candidate, isCategory, useLayout } from './layout.js';

const LONGEST_UNBROKEN = 24;
const MOST_STUCK = 3;

export function CandidateHeadings(): ReactNode {
  return useLayout().columns.map(({ heading, isNumeric }, j) => (
    <th key={j} className={alignment(isNumeric)}>
      {heading}
    </th>
  ));
}

/** Typing a result must not draw every setting of the batch again. */
export const CandidateCells = memo(function CandidateCells({
  candidate,
}: {
  candidate: Candidate;
}): ReactNode {
  return useLayout().columns.map((column, j) => {
    const text = column.textOf(candidate);
    return (
      <td
        key={j}
        className={
          alignment(column.isNumeric) ?? (text.length > LONGEST_UNBROKEN ? 'long' : 'unbroken')
        }
      >
        {text}
      </td>
    );
  });
});

/** A column to type in. A few of them stay in view while the settings scroll. */
export function entryColumn(
  index: number,
  count: number,
): Pick<ComponentProps<'td'>, 'className' | 'style'> {
  return count > MOST_STUCK
    ? { className: 'entry' }
    : { className: 'entry stuck', style: { right: `calc(${count - 1 - index} * var(--entry))` } };
}

/** Any level of a category, or any amount of a quantity. */
export function SettingField({
  factor,
  ...rest
}: {
  factor: Factor;
  value: string;
  required?: boolean;
  onChange: (text: string) => void;
}): ReactNode {
  const label = headingOf(factor);
  const unchosen: [string, string][] = rest.value === '' ? [['', 'Choose…']] : [];
  return isCategory(factor) ? (
    <Select label={label} options={[...unchosen, ...plainOptions(factor.levels!)]} {...rest} />
  ) : (
    <NumberField label={label} {...rest} />
  );
}
