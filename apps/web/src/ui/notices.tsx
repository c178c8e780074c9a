import type { ReactNode } from 'react';
import { inPageTerms, messageOf } from '../api/wording.js';

export function Problem({
  error,
  children,
}: {
  error: Error | null;
  children?: ReactNode;
}): ReactNode {
  return (
    error && (
      <div className="notice problem" role="alert">
        {children ?? messageOf(error)}
      </div>
    )
  );
}

export function Notes({
  notes,
  tone = 'plain',
}: {
  notes: readonly string[];
  tone?: 'plain' | 'warning';
}): ReactNode {
  return (
    notes.length > 0 && (
      <ul className={`notice wide ${tone}`}>
        {[...new Set(notes)].map((note) => (
          <li key={note}>{inPageTerms(note)}</li>
        ))}
      </ul>
    )
  );
}

export function Done({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="notice done" role="status">
      {children}
    </div>
  );
}
