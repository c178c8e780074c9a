// What is done to genes, and the words for it: "none", or parts such as "knockout G1 + push G2 -0.5".

import { InputError, quote, quoteAll, readEach } from '../errors.js';
import { LARGEST } from '../fields.js';
import type { NetworkDefinition, Perturbation } from './definition.js';

export const NONE = 'none';
const SETTINGS = ['knockout', 'knockdown', 'overexpress'] as const;

export type Setting = (typeof SETTINGS)[number];

export type Action = { readonly gene: number } & (
  { readonly type: Setting } | { readonly type: 'push'; readonly size: number }
);

export interface Catalogue {
  /** The names of those that may be suggested. */
  readonly listed: readonly string[];
  /** A listed one's name, or else a description in one form. Throws an InputError. */
  canonical(this: void, text: string): string;
  actionsOf(this: void, name: string): readonly Action[];
  costOf(this: void, name: string): number;
  /** As a definition would list it. */
  entryOf(this: void, name: string): Perturbation;
}

export function catalogueOf({
  genes,
  perturbations = genes.map((gene) => ({ knockout: [gene] })),
}: NetworkDefinition): Catalogue {
  function indexOf(gene: string): number {
    if (genes.includes(gene)) return genes.indexOf(gene);
    throw InputError.at([], `there is no gene ${quote(gene)}; the genes are ${quoteAll(genes)}`);
  }

  function described(actions: readonly Action[]): string {
    const sorted = actions.toSorted((a, b) => a.gene - b.gene);
    const twice = sorted.find(({ gene }, i) => gene === sorted[i + 1]?.gene);
    if (twice) throw InputError.at([], `it acts twice on ${quote(genes[twice.gene])}`);
    return (
      sorted
        .map(
          (action) =>
            `${action.type} ${genes[action.gene]}${action.type === 'push' ? ` ${action.size}` : ''}`,
        )
        .join(' + ') || NONE
    );
  }

  function actionsIn(given: Perturbation): Action[] {
    return [
      ...SETTINGS.flatMap((type) =>
        (given[type] ?? []).map((gene) => ({ type, gene: indexOf(gene) })),
      ),
      ...Object.entries(given.push ?? {}).map(([gene, size]) => ({
        type: 'push' as const,
        gene: indexOf(gene),
        size,
      })),
    ];
  }

  function parsed(text: string): Action[] {
    if (/^(none|wild[ -]?type|wt|control)$/i.test(text)) return [];
    return text.split(' + ').map((part): Action => {
      const [, word = '', rest] = /^(\S+) +(.+)$/.exec(part.trim()) ?? [];
      const type = SETTINGS.find((each) => each === word.toLowerCase());
      if (type) return { type, gene: indexOf(rest) };
      const [, gene, size] = (word.toLowerCase() === 'push' && /^(.+) (\S+)$/.exec(rest)) || [];
      if (Math.abs(Number(size)) <= LARGEST)
        return { type: 'push', gene: indexOf(gene), size: Number(size) };
      throw InputError.at(
        [],
        `${quote(text)} is not a listed perturbation, nor "none", nor words such as "knockout ${genes[0]} + knockdown ${genes[1]}"`,
      );
    });
  }

  const byName = new Map<string, { actions: Action[]; cost: number }>();
  const byDescription = new Map<string, string>();
  readEach('perturbations', perturbations, (given) => {
    const actions = actionsIn(given);
    const description = described(actions);
    const { name = description, cost = 1 } = given;
    if (byName.has(name)) throw InputError.at([], `${quote(name)} is listed twice`);
    if (name === NONE && actions.length > 0)
      throw InputError.at(['name'], `${quote(NONE)} is the name of no perturbation at all`);
    byName.set(name, { actions, cost });
    if (!byDescription.has(description)) byDescription.set(description, name);
  });

  const actionsOf = (name: string): Action[] => byName.get(name)?.actions ?? parsed(name);
  return {
    listed: [...byName.keys()],
    canonical(text) {
      if (byName.has(text)) return text;
      const description = described(parsed(text));
      if (byName.has(description) && !byDescription.has(description))
        throw InputError.at([], `${quote(description)} is the name of another perturbation`);
      return byDescription.get(description) ?? description;
    },
    actionsOf,
    entryOf(name) {
      const listed = perturbations.find((each) => each.name === name);
      const actions = actionsOf(name);
      const settings = SETTINGS.map(
        (type) =>
          [
            type,
            actions.filter((action) => action.type === type).map(({ gene }) => genes[gene]),
          ] as const,
      );
      const pushes = actions.flatMap((action) =>
        action.type === 'push' ? [[genes[action.gene], action.size] as const] : [],
      );
      return (
        listed ?? {
          ...Object.fromEntries(settings.filter(([, targets]) => targets.length > 0)),
          ...(pushes.length > 0 && { push: Object.fromEntries(pushes) }),
        }
      );
    },
    costOf: (name) => byName.get(name)?.cost ?? 1,
  };
}
