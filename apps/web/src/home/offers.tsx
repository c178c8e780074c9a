// The ways in: each kind's example, and its ways to start a study.

import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { studyAddress } from '../app/addresses.js';
import type { Example } from '../kinds/kind.js';
import { kinds } from '../kinds/registry.js';
import { WorkButton } from '../ui/buttons.js';

export function Starts(): ReactNode {
  return (
    <section className="stack">
      <h2>Start a study</h2>
      <div className="offers">
        {Object.values(kinds)
          .flatMap(({ starts }) => starts)
          .map(({ path, title, lead }) => (
            <Link key={path} href={`/new/${path}`} className="card offer">
              <h3>{title}</h3>
              <p className="muted">{lead}</p>
            </Link>
          ))}
      </div>
    </section>
  );
}

export function Examples({ taken }: { taken: readonly string[] }): ReactNode {
  const [, navigate] = useLocation();

  async function open(example: Example): Promise<void> {
    let { name } = example;
    for (let number = 2; taken.includes(name); number++) name = `${example.name}-${number}`;
    await example.create(name);
    navigate(studyAddress(name));
  }

  return (
    <section className="stack">
      <h2>Try an example</h2>
      <div className="offers">
        {Object.values(kinds)
          .flatMap(({ example }) => example ?? [])
          .map((example) => (
            <div key={example.name} className="card offer">
              <h3>
                {example.title} <span className="badge simulated">Simulated</span>
              </h3>
              <p className="muted">{example.lead}</p>
              <WorkButton
                className={taken.length === 0 ? 'primary' : undefined}
                work={() => open(example)}
              >
                Open the {example.title.toLowerCase()}
              </WorkButton>
            </div>
          ))}
      </div>
    </section>
  );
}
