import type { Observation, Trial } from '#client';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { api } from '../api/client.js';
import { pendingTrials } from './pending.js';
import { useMayChange, useStudy } from '../study/context.js';
import { refreshStudy } from '../study/live.js';
import { WorkButton } from '../ui/buttons.js';

const ROUNDS = 6;
/** Long enough to see each round arrive. */
const PAUSE_MS = 700;

/** Only the example with this description may ever be given simulated results. */
export function useMaySimulate(description: string): boolean {
  const { definition } = useStudy();
  return useMayChange() && definition.simulated === true && definition.description === description;
}

/** Plays the laboratory for a few rounds of the loop. */
export function Simulator({
  batch,
  resultOf,
}: {
  batch: number;
  resultOf: (trial: Trial) => Observation['value'];
}): ReactNode {
  const { name, path, observationCount } = useStudy();
  const [round, setRound] = useState<number>();
  const hasLeft = useRef(false);
  useEffect(() => () => void (hasLeft.current = true), []);

  async function measureBatch(): Promise<boolean> {
    const pending = await pendingTrials(path);
    const trials =
      pending.length > 0 ? pending : (await api().suggest({ path, body: { count: batch } })).trials;
    const observations = trials.map((trial) => ({
      trial: trial.id,
      value: resultOf(trial),
      metadata: { simulated: true },
    }));
    if (observations.length > 0) await api().observe({ path, body: { observations } });
    await refreshStudy(name);
    return observations.length > 0;
  }

  async function simulate(): Promise<void> {
    for (let next = 1; next <= ROUNDS && !hasLeft.current; next++) {
      setRound(next);
      if (!(await measureBatch())) break;
      await new Promise((wake) => setTimeout(wake, PAUSE_MS));
    }
  }

  return (
    <div className="notice simulated row apart unprinted">
      <span role="status">
        {round
          ? `Round ${round} of ${ROUNDS}: Sonde suggests ${batch} runs, a formula stands in for the laboratory, and Sonde learns.`
          : 'This study is simulated: a formula stands in for the laboratory.'}
      </span>
      <WorkButton className="primary" work={() => simulate().finally(() => setRound(undefined))}>
        {observationCount > 0 && !round ? 'Simulate more results' : 'Simulate results'}
      </WorkButton>
    </div>
  );
}
