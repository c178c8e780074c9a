// The item in hand, and what can be done with it. It is a pending trial of this browser's, so a reload shows it again.

import type { AnswerOf } from '#client';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '../../api/client.js';
import { readStored, writeStored } from '../../api/stored.js';
import type { Level } from '../../api/types.js';
import { useChange } from '../../study/answers.js';
import { useStudy } from '../../study/context.js';
import type { Loadable } from '../../ui/states.js';

export interface Turn {
  readonly item: AnswerOf<'getItem'>;
  /** It is kept through an undo, since a label that names its trial cannot be stored twice. */
  readonly trial: number;
}

interface Given extends Turn {
  readonly observation: number;
  readonly label: Level;
}

export type Move = { readonly label: Level } | 'skip' | 'undo';

export interface Turns {
  /** Null once the pool is used up. */
  readonly current: Loadable<Turn | null>;
  readonly last?: Given;
  readonly error: Error | null;
  /** Until the next item is in view, so that no key lands on one that has not been seen. */
  readonly isBusy: boolean;
  readonly move: (move: Move) => void;
}

function labellerId(): string {
  const id = readStored('labeller') ?? `labeller ${Math.random().toString(36).slice(2)}`;
  writeStored('labeller', id);
  return id;
}

export function useTurns(): Turns {
  const { name, path, createdAt, itemCount } = useStudy();
  const [clientId] = useState(labellerId);
  const [given, setGiven] = useState<Given[]>([]);
  const [reopened, setReopened] = useState<Turn[]>([]);
  const next = useQuery({
    queryKey: ['to label', name, createdAt, itemCount],
    async queryFn(): Promise<Turn | null> {
      const trial = (await api().suggest({ path, body: { count: 1, clientId } })).trials.at(0);
      return trial
        ? {
            trial: trial.id,
            item: await api().getItem({ path, query: { id: String(trial.item) } }),
          }
        : null;
    },
    staleTime: Infinity,
    gcTime: 0,
  });
  const turn = reopened.at(-1) ?? next.data;

  const change = useChange(async (move: Move) => {
    if (move === 'undo') {
      const { observation, item, trial } = given.at(-1)!;
      await api().retract({
        path: { ...path, observation },
        query: { reason: 'undone while labelling' },
      });
      setGiven(given.slice(0, -1));
      setReopened([...reopened, { item, trial }]);
      return;
    }
    const { item, trial } = turn!;
    if (move !== 'skip') {
      const body = { observations: [{ trial, value: move.label }] };
      const [{ id }] = (await api().observe({ path, body })).observations;
      setGiven([...given, { observation: id, item, trial, label: move.label }]);
    } else
      await api().endTrials({
        path,
        body: { trials: [trial], status: 'infeasible', reason: 'skipped' },
      });
    if (reopened.length > 0) setReopened(reopened.slice(0, -1));
    else await next.refetch();
  });

  const isBusy = change.isPending || next.isFetching;
  return {
    current: {
      data: next.isError && reopened.length === 0 ? undefined : turn,
      error: next.error,
      refetch: next.refetch,
    },
    last: given.at(-1),
    error: change.error,
    isBusy,
    move: (move) =>
      isBusy ||
      (move === 'undo' ? given.length === 0 : !turn || next.isError) ||
      change.mutate(move),
  };
}
