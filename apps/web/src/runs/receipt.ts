import type { AnswerOf } from '#client';
import { counted } from '../text/numbers.js';
import { listed } from '../text/words.js';

const VERBS = {
  done: { opening: '', add: 'saved', correct: 'corrected', end: 'marked' },
  previewed: { opening: 'this would ', add: 'add', correct: 'correct', end: 'mark' },
};

export function receiptText(
  { added, corrections, ended }: AnswerOf<'observeSheet'>,
  tense: keyof typeof VERBS,
): string {
  const verbs = VERBS[tense];
  const parts = [
    added > 0 && `${verbs.add} ${counted(added, 'result')}`,
    corrections.length > 0 && `${verbs.correct} ${counted(corrections.length, 'earlier result')}`,
    ended.length > 0 &&
      `${verbs.end} ${counted(ended.length, 'run')} as ${[...new Set(ended.map(({ status }) => status))].join(' or ')}`,
  ].filter((part) => part !== false);
  if (parts.length === 0) return 'There is nothing new: every result in it is already stored.';
  return `${verbs.opening}${listed(parts)}.`.replace(/^./, (letter) => letter.toUpperCase());
}
