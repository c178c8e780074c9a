// The readers of tables word a remedy as the command's flag. Over HTTP it is a query parameter.

import { sheetOptions, tableStudyOptions } from '#formats';
import type { FastifyRequest } from 'fastify';
import { prefers } from './caller.js';

const PARAMETERS = new Set(
  [tableStudyOptions, sheetOptions].flatMap(({ shape }) => Object.keys(shape)),
);
const SWITCHES = new Set(['onlyListed', 'allNew']);
/** Users' text comes in quotes, or is cut short with an ellipsis, and stays as it is. */
const QUOTED_OR_FLAG = /"(?:[^"\\…]|\\.)*["…]|--([a-z]+(?:-[a-z]+)?)( ?)/g;

export type Wording = (text: string) => string;

/** The command, when it calls a server, asks to keep the flags. */
export function wordingFor(request: FastifyRequest): Wording {
  return prefers(request, 'wording=flags') ? (text) => text : inQueryTerms;
}

/** `--decimal comma` becomes `?decimal=comma`, and `--only-listed` becomes `?onlyListed=true`. */
function inQueryTerms(text: string): string {
  return text.replaceAll(QUOTED_OR_FLAG, (found, flag: string | undefined, space: string) => {
    const name = flag?.replace(/-(.)/, (_, letter: string) => letter.toUpperCase()) ?? '';
    if (!PARAMETERS.has(name)) return found;
    return SWITCHES.has(name) ? `?${name}=true${space}` : `?${name}=`;
  });
}
