import type { Draft } from '../form/draft.js';

/** A draft, and what had been inferred when it was edited. */
export interface Edited {
  readonly base: Draft;
  readonly draft: Draft;
}

/** What is now inferred, but with whatever the user has changed: correcting a column's role must not undo that. */
export function withEdits(inferred: Draft, edited?: Edited): Draft {
  if (!edited) return inferred;
  const { base, draft } = edited;
  const merged = <Item extends { name: string }>(
    fresh: readonly Item[],
    before: readonly Item[],
    after: readonly Item[],
  ): Item[] =>
    fresh.map(
      (item) => after.find((each) => each.name === item.name && !before.includes(each)) ?? item,
    );
  const isAdded = (block: string): boolean => !base.blocks.includes(block);
  const isKept = (block: string): boolean => isAdded(block) || draft.blocks.includes(block);
  return {
    ...draft,
    factors: merged(inferred.factors, base.factors, draft.factors),
    responses: merged(inferred.responses, base.responses, draft.responses),
    constraints: draft.constraints === base.constraints ? inferred.constraints : draft.constraints,
    blocks: [...new Set([...inferred.blocks.filter(isKept), ...draft.blocks.filter(isAdded)])],
  };
}
