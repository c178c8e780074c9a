// What stands in for content that is on its way, absent or refused.

import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { messageOf } from '../api/wording.js';

export function Loading({ children = 'Loading…' }: { children?: ReactNode }): ReactNode {
  return (
    <div className="state loading" role="status">
      <span className="spinner" />
      {children}
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="state empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Failure({ error, retry }: { error: Error; retry: () => unknown }): ReactNode {
  return (
    <div className="state empty" role="alert">
      <h2>This could not be shown</h2>
      <p>{messageOf(error)}</p>
      <button onClick={() => retry()}>Try again</button>
    </div>
  );
}

export function NotFound({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="state empty">
      <h1>Nothing here</h1>
      <p>{children}</p>
      <Link href="/" className="button">
        See all studies
      </Link>
    </div>
  );
}

export interface Loadable<Value> {
  readonly data: Value | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
}

/** What was last loaded stays in view, even if it could not be refreshed. */
export function Await<Value>({
  answer: { data, error, refetch },
  waiting,
  children,
}: {
  answer: Loadable<Value>;
  waiting?: string;
  children: (value: Value) => ReactNode;
}): ReactNode {
  if (data === undefined)
    return error ? <Failure error={error} retry={refetch} /> : <Loading>{waiting}</Loading>;
  return (
    <>
      {error && (
        <div className="notice warning wide" role="status">
          This may be out of date. {messageOf(error)}{' '}
          <button className="link" onClick={() => refetch()}>
            Try again
          </button>
        </div>
      )}
      {children(data)}
    </>
  );
}
