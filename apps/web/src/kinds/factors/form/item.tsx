import type { ReactNode } from 'react';
import type { Fault } from '../../../api/types.js';

export interface ItemProps<Draft> {
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
}

type TextKey<Draft> = {
  [Key in keyof Draft]: Draft[Key] extends string ? Key : never;
}[keyof Draft];

/** The value and the handler of a control for one of a draft's fields. */
export function binder<Draft>({
  draft,
  onChange,
}: ItemProps<Draft>): <Key extends TextKey<Draft>>(
  key: Key,
) => { value: Draft[Key]; onChange: (value: string) => void } {
  return (key) => ({
    value: draft[key],
    onChange: (value) => onChange({ ...draft, [key]: value }),
  });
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
