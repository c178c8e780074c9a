// The server words a remedy as the command's flag. Here it is the label of a control.

import { SondeError } from '#client';
import type { Fault } from './types.js';

export const LABELS = {
  rows: 'The rows are',
  type: 'The labels are',
  classes: 'Classes',
  response: 'Responses',
  factors: 'Factor',
  ignore: 'Left out',
  block: 'Block',
  task: 'Task',
  split: 'Sequence',
  binary: 'Yes or no',
  worksheet: 'Worksheet',
  encoding: 'Encoding',
  'decimal point': 'Decimal point',
  'decimal comma': 'Decimal comma',
  'blank none': 'Nothing was added',
  'blank skip': 'Skip the row',
  'only-listed': 'Suggest only the rows without a result',
  slice: 'Slice',
  'slice-axis': 'Slice axis',
  'coil-axis': 'Coil axis',
  matrix: 'Cut or pad to',
  'phase-axis': 'Phase-encode axis',
} as const;

const QUOTED = String.raw`"(?:[^"\\…]|\\.)*["…]`;
/** Users' text comes in quotes, and stays as it is. */
const QUOTED_OR_FLAG = new RegExp(
  `${QUOTED}|(give )?--([a-z-]+(?: (?:point|comma|none|skip))?)(?: (?:NAME|COLUMNS?|${QUOTED}))?`,
  'g',
);

export function inPageTerms(text: string): string {
  return text.replaceAll(QUOTED_OR_FLAG, (found, give?: string, flag: string = '') =>
    Object.hasOwn(LABELS, flag)
      ? `${give ? 'choose ' : ''}“${LABELS[flag as keyof typeof LABELS]}”`
      : found,
  );
}

/** With a capital and a full stop. */
function asSentence(text: string): string {
  return text
    .replace(/^[a-z]+(?= )/, (word) => word[0].toUpperCase() + word.slice(1))
    .replace(/(?<![.?!])$/, '.');
}

export function messageOf(error: Error): string {
  return error.message.startsWith('Cannot reach ')
    ? 'The server is not answering. Check that it is running, and try again.'
    : asSentence(inPageTerms(error.message));
}

export function faultsOf(error: Error | null): Fault[] {
  return error instanceof SondeError ? (error.problem.errors ?? []) : [];
}

export function noticesOf(error: Error | null): string[] {
  return error instanceof SondeError ? (error.problem.notices ?? []) : [];
}
