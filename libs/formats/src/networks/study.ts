import { Ledger, observe, readDefinition } from '#loop';
import { type network, quoteAll } from '#problems';
import { z } from 'zod';
import { sheetOptions } from '../sheets/options.js';
import { asTableError, locate } from '../sheets/refusal.js';
import { readResults, type TableStudy } from '../sheets/study.js';
import { FormatError } from '../errors.js';
import { readTable } from '../tables/files.js';
import { isNumeric } from '../tables/numbers.js';
import { BOOKKEEPING } from './tables.js';

export const networkOptions = sheetOptions.omit({ blank: true, allNew: true }).extend({
  perturb: z
    .enum(['knockout', 'knockdown', 'overexpress'])
    .optional()
    .describe('What may be suggested, for each gene. Default: knockout.'),
  seed: z.coerce.number().int().optional(),
});

export type NetworkOptions = z.output<typeof networkOptions>;

/** A gene for each column of numbers, and a result for each row. Throws a TableError. */
export async function readNetwork(
  name: string,
  bytes: Uint8Array,
  { perturb, seed, ...options }: NetworkOptions,
): Promise<
  Pick<TableStudy, 'observations' | 'notices'> & { definition: network.NetworkDefinition }
> {
  try {
    const { header, rows } = await readTable(bytes, [], options);
    const genes = header.filter(
      (heading, at) =>
        !BOOKKEEPING.test(heading) &&
        (rows.length === 0 || rows.some(({ cells }) => isNumeric(cells[at]))),
    );
    const unread = header.filter(
      (heading) => !genes.includes(heading) && !/^(|perturbation)$/i.test(heading),
    );
    const taken = [
      `Took these ${genes.length} columns for genes: ${quoteAll(genes)}.`,
      ...(unread.length > 0 ? [`Did not read ${quoteAll(unread)}.`] : []),
    ];
    if (genes.length < 2)
      throw new FormatError('it needs a column of numbers for each of two genes or more');
    const definition = readDefinition({
      name,
      kind: 'network',
      seed,
      genes,
      ...(perturb && { perturbations: genes.map((gene) => ({ [perturb]: [gene] })) }),
    }) as network.NetworkDefinition;
    if (rows.length === 0) return { definition, observations: [], notices: taken };
    const sheet = await readResults(definition, bytes, options, true);
    const { observations, notices } = sheet;
    locate(definition, sheet, () => observe(new Ledger(definition), { observations }));
    return { definition, observations, notices: [...taken, ...notices] };
  } catch (error) {
    throw asTableError(error, []);
  }
}
