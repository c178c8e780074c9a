// What each column of a file is for: as the server inferred it, unless the user has said.

import type { FactorsDefinition } from '../../../api/types.js';

export type Role = 'factors' | 'block' | 'task' | 'split' | 'ignore';
/** By heading. */
export type Roles = ReadonlyMap<string, Role>;

export function roleOf(
  heading: string,
  chosen: Roles,
  inferred?: FactorsDefinition,
): Role | undefined {
  if (chosen.has(heading) || !inferred) return chosen.get(heading);
  if (inferred.factors.some(({ name }) => name === heading)) return 'factors';
  if (inferred.taskColumn === heading) return 'task';
  return inferred.blocks?.includes(heading) ? 'block' : 'ignore';
}

/** Naming any factor turns inference off, so the roles that were inferred are then named too. */
export function withRole(
  heading: string,
  role: Role,
  headings: readonly string[],
  chosen: Roles,
  inferred?: FactorsDefinition,
): Roles {
  const settled = (role === 'factors' ? headings : [...chosen.keys()]).flatMap((other) => {
    const present = roleOf(other, chosen, inferred);
    return present ? [[other, present] as const] : [];
  });
  // Only one column can name the tasks.
  return new Map([
    ...settled.filter(([, other]) => role !== 'task' || other !== 'task'),
    [heading, role],
  ]);
}

export function queryOf(
  chosen: Roles,
  responses: readonly string[],
): Record<Exclude<Role, 'task'> | 'response', string[]> & { task?: string } {
  const having = (role: Role): string[] =>
    [...chosen.keys()].filter(
      (heading) => chosen.get(heading) === role && !responses.includes(heading),
    );
  return {
    response: [...responses],
    factors: having('factors'),
    block: having('block'),
    task: having('task').at(0),
    split: having('split'),
    ignore: having('ignore'),
  };
}
