import { type ReactNode, useId } from 'react';

export interface CardProps {
  readonly title: string;
  readonly lead?: ReactNode;
  /** Beside the title. */
  readonly actions?: ReactNode;
  readonly className?: string;
  readonly children?: ReactNode;
}

export function Card({ title, lead, actions, className = '', children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className={`card stack ${className}`} aria-labelledby={id}>
      <header className="card-head">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <div className="row unprinted">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

/** Names with their values. */
export function Facts({
  facts,
  className = 'facts',
}: {
  facts: readonly (readonly [string, ReactNode])[];
  className?: string;
}): ReactNode {
  return (
    <dl className={className}>
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
