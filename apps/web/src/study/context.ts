// The open study, for its views.

import type { Definition, Study } from '#client';
import { createContext, use } from 'react';
import { useMayWrite } from '../api/queries.js';
import type { DefinitionOf } from '../api/types.js';

export const StudyContext = createContext<Study | null>(null);

export type OpenStudy<Kind extends Definition['kind'] = Definition['kind']> = Omit<
  Study,
  'definition'
> & {
  readonly definition: DefinitionOf<Kind>;
  /** For the client's methods. */
  readonly path: { name: string };
};

export function useStudy<Kind extends Definition['kind'] = Definition['kind']>(): OpenStudy<Kind> {
  const study = use(StudyContext)!;
  return {
    ...study,
    definition: study.definition as DefinitionOf<Kind>,
    path: { name: study.name },
  };
}

export function useMayChange(): boolean {
  const { state } = useStudy();
  return useMayWrite() && state !== 'archived';
}
