import type { ReactNode } from 'react';
import { useParameter } from './address.js';

/** For a list that runs from the newest item back, and whose cursor is the number of the last one seen. */
export function useCursor(): string | undefined {
  const [cursor] = useParameter('before');
  return cursor !== undefined && /^\d{1,9}$/.test(cursor) ? cursor : undefined;
}

export function Pager({
  next,
  newest,
  size,
}: {
  next?: string;
  newest: number;
  size: number;
}): ReactNode {
  const [, setCursor] = useParameter('before');
  const cursor = useCursor();
  if (!cursor && !next) return null;
  const newer = Number(cursor) + size;
  return (
    <div className="row end">
      <button
        aria-disabled={!cursor}
        onClick={() => cursor && setCursor(newer > newest ? undefined : String(newer))}
      >
        Newer
      </button>
      <button aria-disabled={!next} onClick={() => next && setCursor(next)}>
        Older
      </button>
    </div>
  );
}
