import type { Study } from '#client';
import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import { statusOf } from '../api/client.js';
import { identityOf } from '../api/identity.js';
import { useAccess } from '../api/queries.js';
import { studyAddress } from '../app/addresses.js';
import { useTitle } from '../app/page.js';
import type { StudyView } from '../kinds/kind.js';
import { kinds } from '../kinds/registry.js';
import { Boundary } from '../ui/boundary.js';
import { lazy } from '../ui/lazy.js';
import { Await, NotFound } from '../ui/states.js';
import { StudyContext } from './context.js';
import { useLiveStudy } from './live.js';

const COMMON_VIEWS: StudyView[] = [
  { path: 'history', title: 'History', View: lazy(() => import('./history.js')) },
  { path: 'settings', title: 'Settings', View: lazy(() => import('./settings.js')) },
];

export function StudyPage({ name, view }: { name: string; view?: string }): ReactNode {
  const live = useLiveStudy(name);
  // Nearly every view has plots, whose script can load while the study does.
  useEffect(() => void import('../plots/figure.js').catch(() => {}), []);
  if (statusOf(live.error) === 404) return <NotFound>There is no study named {name}.</NotFound>;
  return (
    <div className="stack">
      <Await answer={live}>
        {(study) => (
          <StudyContext value={study}>
            <Tabs study={study} view={view} />
          </StudyContext>
        )}
      </Await>
    </div>
  );
}

function Tabs({ study, view }: { study: Study; view?: string }): ReactNode {
  const { name, state, definition } = study;
  const kind = kinds[definition.kind];
  const isReader = useAccess().data?.role === 'read';
  const views = [...kind.views, ...COMMON_VIEWS];
  const current = view === undefined ? views[0] : views.find(({ path }) => path === view);
  useTitle(`${current?.title ?? 'Nothing here'} · ${name}`);
  if (!current) return <NotFound>This study has no such page.</NotFound>;
  return (
    <>
      <div className="study-head">
        <div className="row">
          <h1>{name}</h1>
          {definition.simulated && <span className="badge simulated">Simulated</span>}
          {state !== 'active' && <span className="badge">{state}</span>}
          {isReader && <span className="badge">Read only</span>}
        </div>
        <p className="muted">{kind.summary(study)}</p>
        <nav className="tabs unprinted" aria-label="Study">
          {views
            .filter((each) => each === current || (each.suits?.(study) ?? true))
            .map((each, i) => (
              <Link
                key={each.path}
                href={studyAddress(name, i === 0 ? undefined : each.path)}
                aria-current={each === current ? 'page' : undefined}
              >
                {each.title}
              </Link>
            ))}
        </nav>
      </div>
      <Boundary resetKey={`${current.path} ${identityOf(definition)}`}>
        <current.View key={current.path} />
      </Boundary>
    </>
  );
}
