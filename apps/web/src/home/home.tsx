import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useMayWrite } from '../api/queries.js';
import { allStudies } from '../api/studies.js';
import { useTitle } from '../app/page.js';
import { Await } from '../ui/states.js';
import { Examples, Starts } from './offers.js';
import { StudyList } from './study-list.js';

const REFRESH_MS = 10_000;
const STEPS = [
  ['Describe', 'Say what you can vary, and what you measure.'],
  ['Run', 'Sonde picks the few runs that are most worth making.'],
  ['Learn', 'Enter the results. Each one sharpens the next advice.'],
];

export function Home(): ReactNode {
  useTitle('Studies');
  const mayWrite = useMayWrite();
  const studies = useQuery({
    queryKey: ['studies'],
    queryFn: allStudies,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  return (
    <Await answer={studies}>
      {(all) => {
        const examples = mayWrite && <Examples taken={all.map(({ name }) => name)} />;
        return (
          <div className="stack loose">
            {all.length === 0 ? <Welcome /> : <StudyList studies={all} />}
            {all.length === 0 && examples}
            {mayWrite && <Starts />}
            {all.length > 0 && examples}
          </div>
        );
      }}
    </Await>
  );
}

function Welcome(): ReactNode {
  return (
    <div className="welcome">
      <h1>What should I measure next?</h1>
      <p>
        Sonde learns from the results that you have, and tells you which experiment is most worth
        doing next.
      </p>
      <ol>
        {STEPS.map(([title, text]) => (
          <li key={title}>
            <strong>{title}</strong>
            {text}
          </li>
        ))}
      </ol>
    </div>
  );
}
