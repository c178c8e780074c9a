import { InputError, quote, quoteAll } from '../errors.js';
import type { Candidate, Level, Result, ResultInput } from '../fields.js';
import type { AdvisedProblem } from '../problem.js';
import { readResult, refuseQualifiers } from '../results.js';
import { poolAdvisor } from './advisor.js';
import { batchesOf } from './batch.js';
import type { PoolDefinition } from './definition.js';
import { listOf } from './list.js';
import { Pool } from './pool.js';

export function poolProblem(definition: PoolDefinition): AdvisedProblem {
  const empty = Pool.empty(definition.features);
  const batches = batchesOf(listOf(definition.items ?? [], empty.settledWidth));
  empty.check(batches);
  return problemOn(
    definition,
    batches.reduce((pool, batch) => pool.extended(batch), empty),
  );
}

function problemOn(definition: PoolDefinition, pool: Pool): AdvisedProblem {
  const [{ type, classes, ...rest }] = definition.responses;
  const response = classes ? { ...rest, classes } : { ...rest, type: type as 'binary' | undefined };

  function read({ item }: Candidate): Candidate {
    if (item === undefined)
      throw InputError.at(['item'], 'is missing; it must be the id of an item');
    const place = pool.placeOf(item);
    if (place === undefined)
      throw InputError.at(['item'], `there is no item ${quote(item)} in the pool`);
    return { item: pool.idAt(place) };
  }

  function classIn(given: ResultInput['value']): Level {
    const value =
      typeof given === 'object' && Object.keys(given).join() === response.name
        ? given[response.name]
        : given;
    const found = classes!.find(
      (each) => typeof value !== 'object' && String(each) === String(value),
    );
    if (found !== undefined) return found;
    if (classes!.length === 2 && typeof value === 'boolean') return classes![Number(value)];
    throw InputError.at(
      ['value'],
      `${quote(value)} is not a class; the classes are ${quoteAll(classes!)}`,
    );
  }

  return {
    field: 'item',
    replicates: false,
    layout: {
      columns: [{ name: response.name === 'item' ? 'item id' : 'item', isText: true, alias: 'id' }],
      responses: [response],
      blocks: [],
      cellsOf: ({ item }) => [item!],
      candidateOf: ([item]) => (item === undefined ? {} : { item: String(item) }),
    },
    read,
    readNew(row) {
      if (row.length === pool.width) return { row };
      throw InputError.at(
        ['row'],
        `has ${row.length} numbers, but the pool's items have ${pool.width} features`,
      );
    },
    readResult(input, base): Result {
      refuseQualifiers('pool', input);
      const { value: given = {} } = input;
      const value =
        base && typeof given === 'object' && Object.keys(given).length === 0
          ? (base.value as Level)
          : given;
      if (classes) return { value: classIn(value) };
      return readResult([response], [], {
        value: type === 'binary' && value === -1 ? false : value,
      });
    },
    items: { pool, with: (batch) => problemOn(definition, pool.extended(batch)) },
    advisor: poolAdvisor(definition, pool),
  };
}
