// How the runs of a study are laid out in a table.

import type { Trial } from '#client';
import { useMemo } from 'react';
import type { DefinitionOf, Factor, ResponseDefinition } from '../api/types.js';
import { useStudy } from '../study/context.js';
import { counted, significant } from '../text/numbers.js';
import { headingOf, levelText } from '../text/words.js';

const NUMBERS_SHOWN = 5;

export type Candidate = Pick<Trial, 'settings' | 'row' | 'item' | 'perturbation' | 'task'>;

export interface Layout {
  readonly factors: readonly Factor[];
  readonly responses: readonly ResponseDefinition[];
  readonly blocks: readonly string[];
  readonly columns: readonly CandidateColumn[];
  /** The heading of the tasks, if the study has any. */
  readonly task?: string;
  /** Of a linear study, if they have names. */
  readonly coefficients?: readonly string[];
}

interface CandidateColumn {
  readonly heading: string;
  readonly isNumeric: boolean;
  textOf(candidate: Candidate): string;
}

export function isCategory({ levels }: Factor): boolean {
  return levels?.some((level) => typeof level !== 'number') ?? false;
}

type Tabled = 'factors' | 'linear' | 'pool' | 'network';

const textColumn = (heading: string, field: 'item' | 'perturbation'): CandidateColumn => ({
  heading,
  isNumeric: false,
  textOf: (candidate) => String(candidate[field]),
});

const ROW_COLUMN: CandidateColumn = {
  heading: 'Row',
  isNumeric: false,
  textOf: ({ row = [] }) =>
    row
      .slice(0, NUMBERS_SHOWN)
      .map((entry) => significant(entry, 2))
      .join(', ') + (row.length > NUMBERS_SHOWN ? `, … (${counted(row.length, 'number')})` : ''),
};

export function useLayout(): Layout {
  const { definition, taskColumn: task } = useStudy<Tabled>();
  return useMemo(() => {
    const layout = layoutOf(definition);
    if (!task) return layout;
    const column = {
      heading: task,
      isNumeric: false,
      textOf: (candidate: Candidate): string => candidate.task ?? '',
    };
    return { ...layout, task, columns: [column, ...layout.columns] };
  }, [definition, task]);
}

function layoutOf(definition: DefinitionOf<Tabled>): Layout {
  const single = (column: CandidateColumn, responses: readonly ResponseDefinition[]): Layout => ({
    factors: [],
    responses,
    blocks: [],
    columns: [column],
  });
  if (definition.kind === 'linear')
    return { ...single(ROW_COLUMN, definition.responses), coefficients: definition.coefficients };
  if (definition.kind === 'network')
    return single(
      textColumn('Perturbation', 'perturbation'),
      definition.genes.map((name) => ({ name })),
    );
  if (definition.kind === 'pool')
    return single(
      textColumn('Item', 'item'),
      definition.responses.map(({ type, ...rest }) => ({
        ...rest,
        type: type === 'binary' && !rest.classes ? type : undefined,
      })),
    );
  const { factors, responses, blocks = [] } = definition;
  const columns = factors.map((factor): CandidateColumn => ({
    heading: headingOf(factor),
    isNumeric: !isCategory(factor),
    textOf: ({ settings }) => levelText(settings![factor.name]),
  }));
  return { factors, responses, blocks, columns };
}

export function own<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  name: string,
): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}
