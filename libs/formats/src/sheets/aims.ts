// What is sought of each response, from options such as `--direction impurity=min`.

import { InputError, quote, quoteAll, type Response } from '#problems';
import { columnsNamed, looseForm } from '../tables/table.js';

const FIELDS = ['direction', 'target', 'weight', 'min', 'max'] as const;

/** Each is `RESPONSE=VALUE`, or a bare value where there is one response. `none` removes the field. */
export type Aims = { readonly [Field in (typeof FIELDS)[number]]?: readonly string[] };

/** Splits `NAME=TEXT`. Either side may itself hold an equals sign, as a SMILES string does. */
export function assignmentTo<Item extends { name: string }>(
  items: readonly Item[],
  assignment: string,
): [Item, string] | undefined {
  const longestFirst = items.toSorted((a, b) => b.name.length - a.name.length);
  const start = ({ name }: Item): string => assignment.slice(0, name.length + 1);
  const item =
    longestFirst.find((each) => start(each) === `${each.name}=`) ??
    longestFirst.find((each) => looseForm(start(each)) === looseForm(`${each.name}=`));
  if (item) return [item, assignment.slice(item.name.length + 1)];
  // As a column may be, it is named without its unit.
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  const [only, other] = name ? columnsNamed({ header: items.map((each) => each.name) }, name) : [];
  return only !== undefined && other === undefined ? [items[only], text] : undefined;
}

export function responseAssignment(
  responses: readonly Response[],
  option: string,
  assignment: string,
): [Response, string] {
  const named = assignmentTo(responses, assignment);
  if (named) return named;
  if (responses.length === 1 && !/[^<>]=/.test(assignment)) return [responses[0], assignment];
  const names = quoteAll(responses.map(({ name }) => name));
  throw InputError.at(
    [option],
    `${quote(assignment)} must be RESPONSE=VALUE; the responses are ${names}`,
  );
}

export function withAims(responses: readonly Response[], aims: Aims): Response[] {
  const given = FIELDS.flatMap((field) =>
    (aims[field] ?? []).map((assignment) => {
      const [response, text] = responseAssignment(responses, field, assignment);
      return { response, field, value: valueOf(field, text.trim()) };
    }),
  );
  return responses.map((response) => {
    const changes = Object.fromEntries(
      given.filter((each) => each.response === response).map(({ field, value }) => [field, value]),
    );
    // A direction and a target exclude each other, so a new one replaces both.
    const replaced =
      (changes.direction ?? changes.target) === undefined
        ? {}
        : { direction: undefined, target: undefined };
    const entries = Object.entries({ ...response, ...replaced, ...changes });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Response;
  });
}

function valueOf(field: keyof Aims, text: string): string | number | undefined {
  if (text === 'none') return undefined;
  if (field === 'direction') {
    if (text === 'max' || text === 'min') return text;
    throw InputError.at([field], `must be max or min, not ${quote(text)}`);
  }
  if (text !== '' && Number.isFinite(Number(text))) return Number(text);
  throw InputError.at([field], `must be a number, not ${quote(text)}`);
}
