import type { ReactNode } from 'react';
import type { Fault } from '../../../api/types.js';
import { TextField } from '../../../ui/fields.js';

export interface ItemProps<Draft> {
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
}

/** A name that a file or a stored study has settled is only shown. */
export function ItemName({
  isNamed,
  ...bound
}: {
  isNamed: boolean;
  value: string;
  onChange: (name: string) => void;
}): ReactNode {
  return isNamed ? (
    <h3 className="item-name">{bound.value}</h3>
  ) : (
    <TextField label="Name" className="item-name" required maxLength={200} {...bound} />
  );
}

/** One factor, result or constraint, with whatever the server found wrong with it. */
export function Item({
  title,
  faults,
  onRemove,
  children,
}: {
  title: string;
  faults: readonly Fault[];
  onRemove?: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`item ${faults.length > 0 ? 'faulty' : ''}`} role="group" aria-label={title}>
      <div className="stack close">
        {children}
        {faults.map(({ field, detail }) => (
          <p key={field + detail} className="fault">
            {[/\]\.(\w+)/.exec(field)?.[1], detail].filter(Boolean).join(': ')}
          </p>
        ))}
      </div>
      {onRemove && (
        <button type="button" className="quiet" aria-label={`Remove ${title}`} onClick={onRemove}>
          Remove
        </button>
      )}
    </div>
  );
}
