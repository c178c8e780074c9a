import type { ReactNode } from 'react';
import { binder } from '../../../ui/binder.js';
import { NumberField, plainOptions, Select } from '../../../ui/fields.js';
import type { ConstraintDraft, FactorDraft } from './draft.js';
import { type ItemProps } from './item.js';

type Term = ConstraintDraft['terms'][number];

const UNCHOSEN = ['', 'Choose…'] as const;

export function blankTerm(type: ConstraintDraft['type']): Term {
  return { factor: '', value: type === 'sum' ? '1' : '' };
}

export function ConstraintFields({
  factors,
  draft,
  onChange,
}: ItemProps<ConstraintDraft> & { factors: readonly FactorDraft[] }): ReactNode {
  const { type, terms } = draft;
  const bound = binder(draft, onChange);
  const isSum = type === 'sum';
  const offered = factors.filter(
    (factor) => factor.name.trim() !== '' && !(isSum && factor.type === 'choices'),
  );
  const setTerms = (next: readonly Term[]): void => onChange({ ...draft, terms: next });
  return (
    <>
      <h3>{isSum ? 'Keep a total within limits' : 'Never suggest this combination'}</h3>
      {terms.map((term, i) => {
        const factor = offered.find(({ name }) => name.trim() === term.factor);
        const value = {
          required: true,
          value: term.value,
          onChange: (text: string) => setTerms(terms.with(i, { ...term, value: text })),
        };
        return (
          <div key={i} className="row" role="group" aria-label={`Part ${i + 1}`}>
            <span className="joiner muted">
              {i === 0
                ? isSum
                  ? 'Add'
                  : 'If'
                : isSum
                  ? 'plus'
                  : terms[i - 1].factor === term.factor && factor
                    ? 'or'
                    : 'and'}
            </span>
            <Select
              label="Factor"
              bare
              required
              options={[UNCHOSEN, ...plainOptions(offered.map(({ name }) => name.trim()))]}
              value={term.factor}
              onChange={(name) => setTerms(terms.with(i, { ...blankTerm(type), factor: name }))}
            />
            <span className="muted">{isSum ? 'times' : 'is'}</span>
            {isSum || factor?.type === 'range' ? (
              <NumberField label={isSum ? 'Times' : 'Value'} bare {...value} />
            ) : (
              <Select
                label="Value"
                bare
                options={[UNCHOSEN, ...plainOptions(factor?.levels ?? [])]}
                {...value}
              />
            )}
            {terms.length > 1 && (
              <button
                type="button"
                className="quiet"
                aria-label={`Remove part ${i + 1}`}
                onClick={() => setTerms(terms.toSpliced(i, 1))}
              >
                ×
              </button>
            )}
            {i === terms.length - 1 && (
              <button
                type="button"
                className="quiet"
                onClick={() => setTerms([...terms, blankTerm(type)])}
              >
                Add a part
              </button>
            )}
          </div>
        );
      })}
      {isSum && (
        <div className="row bottom">
          <NumberField label="At least" {...bound('min')} />
          <NumberField label="At most" {...bound('max')} />
          <small>For a mixture, give the same total in both.</small>
        </div>
      )}
    </>
  );
}
