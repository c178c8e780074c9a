// The changes of a surface that would break a program. What it sends must still be taken, and what it reads must still be there.

import { isDeepStrictEqual } from 'node:util';
import type { Shape, Surface } from './surface.js';

const LEAST = ['minimum', 'minLength', 'minItems'] as const;
const MOST = ['maximum', 'maxLength', 'maxItems'] as const;

export function breaksBetween(before: Surface, after: Surface): string[] {
  const known = new Map<string, string[]>();

  /** Each is a place within the shape, and what has happened there. */
  function within(old: Shape, now: Shape, isSent: boolean): string[] {
    if (old.$ref && now.$ref) {
      const key = [old.$ref, now.$ref, isSent].join();
      // A shape may hold itself.
      if (!known.has(key))
        known
          .set(key, [])
          .set(key, within(before.shapes[old.$ref], after.shapes[now.$ref], isSent));
      return known.get(key)!;
    }
    if (old.$ref) return within(before.shapes[old.$ref], now, isSent);
    if (now.$ref) return within(old, after.shapes[now.$ref], isSent);
    const [olds, nows] = [old, now].map(alternativesOf);
    if (olds.length + nows.length === 2) return ofOne(olds[0], nows[0], isSent);
    // A new alternative breaks nothing: a program meets it only by using something new.
    return [
      ...olds.flatMap(
        (each) =>
          nows
            .map((other) => within(each, other, isSent))
            .toSorted((a, b) => a.length - b.length)[0],
      ),
      ...ownBreaks(old, now, isSent).filter((text) => text.includes('default')),
    ];
  }

  function ofOne(old: Shape, now: Shape, isSent: boolean): string[] {
    if (old.$ref ?? now.$ref) return within(old, now, isSent);
    const inner = (
      place: string,
      a: Shape | boolean | undefined,
      b: Shape | boolean | undefined,
      sent: boolean = isSent,
    ): string[] => {
      if (typeof a !== 'object' || b === true) return [];
      return b ? within(a, b, sent).map((text) => place + text) : [`${place} is gone`];
    };
    const [needed, assured] = isSent ? [now, old] : [old, now];
    return [
      ...ownBreaks(old, now, isSent),
      ...(needed.required ?? [])
        .filter((name) => !assured.required?.includes(name) && now.properties?.[name])
        .map((name) => `.${name} ${isSent ? 'is now required' : 'may now be absent'}`),
      ...Object.entries(old.properties ?? {}).flatMap(([name, shape]) =>
        inner(`.${name}`, shape, now.properties?.[name]),
      ),
      ...inner('[]', old.items, now.items),
      ...inner('.*', old.additionalProperties, now.additionalProperties),
      ...inner(' takes', old.takes, now.takes, !isSent),
      ...inner(' gives', old.gives, now.gives),
    ];
  }

  return Object.entries(before.entries).flatMap(([name, shape]) =>
    Object.hasOwn(after.entries, name)
      ? within(shape, after.entries[name], false).map((text) => name + text)
      : [`${name} is gone`],
  );
}

function alternativesOf(shape: Shape): readonly Shape[] {
  return shape.anyOf ?? shape.oneOf ?? shape.allOf ?? [shape];
}

function ownBreaks(old: Shape, now: Shape, isSent: boolean): string[] {
  const [narrow, wide] = isSent ? [old, now] : [now, old];
  const fits =
    !wide.type ||
    narrow.type === wide.type ||
    (narrow.type === 'integer' && wide.type === 'number');
  const lost =
    now.enum &&
    (old.enum ?? (isSent ? ['anything else'] : [])).filter((value) => !now.enum!.includes(value));
  const limits = [
    ...LEAST.filter((limit) => (now[limit] ?? -Infinity) > (old[limit] ?? -Infinity)),
    ...MOST.filter((limit) => (now[limit] ?? Infinity) < (old[limit] ?? Infinity)),
    ...(now.pattern && now.pattern !== old.pattern ? ['pattern'] : []),
  ];
  return [
    !fits && ` has changed from ${old.type} to ${now.type}`,
    narrow.nullable && !wide.nullable && (isSent ? ' may no longer be null' : ' may now be null'),
    lost?.length && ` no longer has ${lost.join(', ')}`,
    isSent && limits.length > 0 && ` has a stricter ${limits.join(' and ')}`,
    isSent &&
      'default' in old &&
      !isDeepStrictEqual(old.default, now.default) &&
      ' has another default',
  ].filter((text) => typeof text === 'string');
}
