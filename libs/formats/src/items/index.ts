// From a file's bytes to a pool's items: a table, LIBSVM text or an npy array, by its content.

import { readDefinition } from '#loop';
import { fields, type Level, pool, quoteAll } from '#problems';
import { describeShape } from '../arrays/array.js';
import { isNpy, openNpy, readNpy } from '../arrays/npy.js';
import { FormatError } from '../errors.js';
import { asTableError } from '../sheets/refusal.js';
import { readTable } from '../tables/files.js';
import { isWorkbook } from '../tables/xlsx.js';
import { decodeText } from '../text.js';
import { inferResponse, labelValues } from './labels.js';
import { isLibsvm, readLibsvm } from './libsvm.js';
import type { Expected, FileItems, ItemOptions, PoolOptions } from './options.js';
import { itemsInTable } from './table.js';

export interface ItemFile {
  readonly definition: pool.PoolDefinition;
  readonly items: pool.ItemList;
  /** Undefined is no label. */
  readonly labels: readonly (Level | undefined)[];
  readonly notices: string[];
}

/** Works out a study from its first items. Throws a TableError. */
export async function readPool(
  name: string,
  bytes: Uint8Array,
  options: PoolOptions,
): Promise<ItemFile> {
  const { response = 'label', seed, criterion, prior, likelihood, kernel, scaling } = options;
  const notices: string[] = [];
  try {
    const found = await itemsIn(
      bytes,
      response,
      options,
      { classes: options.classes?.split(',').map((each) => each.trim()), type: options.type },
      notices,
    );
    const model = Object.entries({
      prior: prior && { type: prior },
      likelihood,
      kernel,
      scaling,
    }).filter(([, value]) => value);
    const definition = readDefinition({
      name,
      kind: 'pool',
      seed,
      responses: [inferResponse(response, found, options, notices)],
      ...(found.names && { features: found.names }),
      ...(criterion && { criterion }),
      ...(model.length > 0 && { model: Object.fromEntries(model) }),
    }) as pool.PoolDefinition;
    return fileOf(definition, found, options, notices);
  } catch (error) {
    throw asTableError(error, notices);
  }
}

/** More items for a pool. `zeroBased` is how its LIBSVM files have counted. Throws a TableError. */
export async function readItems(
  definition: pool.PoolDefinition,
  bytes: Uint8Array,
  options: ItemOptions,
  zeroBased?: boolean,
): Promise<ItemFile> {
  const [{ type, classes }] = definition.responses;
  const notices: string[] = [];
  try {
    const found = await itemsIn(
      bytes,
      definition.responses[0].name,
      options,
      {
        names: definition.features,
        zeroBased,
        classes: classes?.map(String),
        type: type ?? 'continuous',
      },
      notices,
    );
    if (found.names && !definition.features)
      notices.push(
        `The pool's features have no names, so these columns were taken in order: ${quoteAll(found.names)}.`,
      );
    return fileOf(definition, found, options, notices);
  } catch (error) {
    throw asTableError(error, notices);
  }
}

function fileOf(
  definition: pool.PoolDefinition,
  found: FileItems,
  { unlabelled }: ItemOptions,
  notices: string[],
): ItemFile {
  const { rows, ids, notes, sparse, zeroBased } = found;
  if (found.labels.length === 0) throw new FormatError('it has no items');
  return {
    definition,
    items: { rows, ids, notes, sparse, zeroBased },
    labels: unlabelled ? [] : labelValues(found, definition.responses[0]),
    notices,
  };
}

async function itemsIn(
  bytes: Uint8Array,
  response: string,
  options: ItemOptions,
  earlier: Expected,
  notices: string[],
): Promise<FileItems> {
  if (isNpy(bytes)) return itemsInArray(bytes);
  const text = isWorkbook(bytes) ? '' : decodeText(bytes, options.encoding).text;
  if (isLibsvm(text.slice(0, 2 ** 20))) {
    const items = readLibsvm(text, earlier.zeroBased);
    if (items.zeroBased && earlier.zeroBased === undefined)
      notices.push('It has the index 0, so features are counted from 0.');
    return (earlier.type === 'continuous' && !earlier.classes) || earlier.classes?.includes('0')
      ? items
      : withoutZeroLabels(items, notices);
  }
  const table = await readTable(
    bytes,
    [response, options.id ?? 'id', ...(earlier.names?.slice(0, 1) ?? [])],
    options,
  ).catch(() => readTable(bytes, [], options));
  notices.push(...table.notices);
  const short = !isWorkbook(bytes) && table.rows.find(({ isShort }) => isShort);
  if (short)
    throw new FormatError(
      `row ${short.number} has fewer cells than the header, so it is unclear which is missing`,
    );
  return itemsInTable(table, response, options, earlier, notices);
}

/** SVMlight's mark of an item without a label. */
function withoutZeroLabels(items: FileItems, notices: string[]): FileItems {
  const distinct = new Set([...new Set(items.labels)].map(Number));
  if (distinct.size !== 3 || ![-1, 0, 1].every((label) => distinct.has(label))) return items;
  notices.push(
    'Beside +1 and -1, a label of 0 was taken for none. To keep it, give --classes or --type.',
  );
  return {
    ...items,
    labels: items.labels.map((label) => (Number(label) === 0 ? undefined : label)),
  };
}

function itemsInArray(bytes: Uint8Array): FileItems {
  const { shape } = openNpy(bytes);
  const [count, width] = shape;
  if (shape.length !== 2)
    throw new FormatError(`its shape is ${describeShape(shape)}, but it must be items × features`);
  if (count * width > pool.MOST_VALUES)
    throw new FormatError(`it has ${count * width} numbers, and the most is ${pool.MOST_VALUES}`);
  const { real, imaginary } = readNpy(bytes);
  if (imaginary) throw new FormatError('its values are complex');
  const builder = new pool.RowBuilder();
  for (let at = 0; at < real.length; at++) {
    if (!(Math.abs(real[at]) <= fields.LARGEST))
      throw new FormatError(
        `its value at [${Math.floor(at / width)}, ${at % width}] is not a finite number`,
      );
    builder.add(at % width, real[at]);
    if ((at + 1) % width === 0) builder.endRow();
  }
  return {
    rows: builder.built(),
    labels: Array.from({ length: count }),
    placeOf: (item) => `row ${item}`,
  };
}
