import type { ReactNode } from 'react';
import { LABELS } from '../../../api/wording.js';
import { binder } from '../../../ui/binder.js';
import { NumberField, Select, TextField } from '../../../ui/fields.js';
import type { ResponseDraft } from './draft.js';
import { ItemName, type ItemProps } from './item.js';

const TYPES = [
  ['linear', 'A number'],
  ['log', 'A number over powers of ten'],
  ['binary', LABELS.binary],
] as const;

export function ResponseFields({
  isNamed,
  isSought,
  isOnly,
  draft,
  onChange,
}: ItemProps<ResponseDraft> & { isNamed: boolean; isSought: boolean; isOnly: boolean }): ReactNode {
  const { type, aim } = draft;
  const bound = binder(draft, onChange);
  const isBinary = type === 'binary';
  const aims = [
    ['max', isBinary ? 'Yes' : 'Higher'],
    ['min', isBinary ? 'No' : 'Lower'],
    ['target', 'Near a target'],
  ] as const;
  return (
    <>
      <div className="row top">
        <ItemName isNamed={isNamed} {...bound('name')} />
        <Select label="It is" options={TYPES} {...bound('type')} />
        {!isBinary && <TextField label="Unit" className="tiny" maxLength={50} {...bound('unit')} />}
        {isSought && <Select label="Better is" options={aims} {...bound('aim')} />}
        {isSought && aim === 'target' && (
          <NumberField label="Target" required {...bound('target')} />
        )}
      </div>
      {isSought && (
        <details>
          <summary>{isOnly ? 'What is acceptable' : 'What is acceptable, and its worth'}</summary>
          <div className="row top">
            <NumberField label="At least" {...bound('min')} />
            <NumberField label="At most" {...bound('max')} />
            {!isOnly && <NumberField label="Worth of one unit" {...bound('weight')} />}
          </div>
          {!isOnly && (
            <small>
              Give every response a worth to get one best setting, or none to see the trade-offs.
            </small>
          )}
        </details>
      )}
    </>
  );
}
