import type { ReactNode } from 'react';
import { numberIn } from '../../../text/numbers.js';
import { binder } from '../../../ui/binder.js';
import { Check, NumberField, Select, TextField } from '../../../ui/fields.js';
import type { FactorDraft } from './draft.js';
import { ItemName, type ItemProps } from './item.js';
import { ListField } from './list-field.js';

const TYPES = [
  ['choices', 'Choices'],
  ['amounts', 'Listed amounts'],
  ['range', 'A range'],
] as const;

export function FactorFields({
  isNamed,
  draft,
  onChange,
}: ItemProps<FactorDraft> & { isNamed: boolean }): ReactNode {
  const { type, levels, levelCosts } = draft;
  const bound = binder(draft, onChange);
  const pricesLevels = type === 'choices' || (type === 'amounts' && levelCosts.size > 0);
  return (
    <>
      <div className="row top">
        <ItemName isNamed={isNamed} {...bound('name')} />
        <Select
          label="It takes"
          options={TYPES}
          value={type}
          onChange={(next) => onChange(retyped(draft, next))}
        />
        {type === 'range' ? (
          <>
            <NumberField label="From" className="slim" required {...bound('low')} />
            <NumberField label="To" className="slim" required {...bound('high')} />
            <NumberField
              label="In steps of"
              className="slim"
              placeholder="any"
              {...bound('step')}
            />
          </>
        ) : (
          <ListField
            label={type === 'choices' ? 'Choices' : 'Amounts'}
            placeholder={type === 'choices' ? 'XPhos, SPhos, PPh3' : '60, 80, 100'}
            required
            items={levels}
            onChange={(next) => onChange({ ...draft, levels: next })}
          />
        )}
        {type !== 'choices' && (
          <TextField label="Unit" className="tiny" maxLength={50} {...bound('unit')} />
        )}
      </div>
      <details>
        <summary>Cost and batches</summary>
        <div className="row bottom">
          {pricesLevels ? (
            levels
              .map(String)
              .map((level) => (
                <NumberField
                  key={level}
                  label={`Cost of ${level}`}
                  value={levelCosts.get(level) ?? ''}
                  onChange={(text) =>
                    onChange({ ...draft, levelCosts: new Map(levelCosts).set(level, text) })
                  }
                />
              ))
          ) : (
            <NumberField label={`Cost of one ${draft.unit || 'unit'}`} {...bound('unitCost')} />
          )}
          <Check
            label="All the runs of a batch must share one value"
            checked={draft.shared}
            onChange={(shared) => onChange({ ...draft, shared })}
          />
        </div>
      </details>
    </>
  );
}

/** A list of amounts becomes the range that it spans. */
function retyped(draft: FactorDraft, type: FactorDraft['type']): FactorDraft {
  const amounts = draft.levels.map((level) => numberIn(String(level)));
  const spans =
    type === 'range' && draft.low === '' && amounts.length > 1 && !amounts.some(Number.isNaN);
  return {
    ...draft,
    type,
    ...(spans && { low: String(Math.min(...amounts)), high: String(Math.max(...amounts)) }),
  };
}
