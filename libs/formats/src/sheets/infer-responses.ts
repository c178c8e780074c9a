import { InputError, quote, quoteAll, type Response } from '#problems';
import { isMissing, isNumeric } from '../tables/numbers.js';
import { cellsIn, columnsNamed, nameAndUnit, requireColumn, type Table } from '../tables/table.js';
import { withAims } from './aims.js';
import type { TableStudyOptions } from './options.js';
import { failureIn, yesOrNo } from './readings.js';

/** Words such as yes and no make a response binary. Ones and zeros may be counts, so they need the option. */
export function inferResponses(
  table: Table,
  options: TableStudyOptions,
  notices: string[],
): Response[] {
  const columns = options.response.map((name) => requireColumn(table, name));

  /** Whether an option names a response; `true` stands for all those that it suits. */
  function chooser(option: 'log' | 'binary'): (column: number, suits: boolean) => boolean {
    const given = options[option] ?? [];
    const named = given
      .filter((name) => !['', 'true', 'false'].includes(name))
      .map((name) => {
        const column = columnsNamed(table, name).find((each) => columns.includes(each));
        if (column !== undefined) return column;
        throw InputError.at(
          [option],
          `${quote(name)} is not a response; the responses are ${quoteAll(options.response)}`,
        );
      });
    const all = given.includes('true') || given.includes('');
    return (column, suits) => named.includes(column) || (all && (suits || columns.length === 1));
  }
  const [isLog, isBinary] = [chooser('log'), chooser('binary')];

  const responses = columns.map((column, i): Response => {
    const cells = cellsIn(table, column).filter((cell) => !isMissing(cell) && !failureIn(cell));
    const answers = cells.filter((cell) => yesOrNo(cell) !== undefined);
    const allAnswers = cells.length > 0 && answers.length === cells.length;
    // Where most cells are answers, it is the odd one that should be reported.
    const inWords = answers.length > cells.length / 2 && !answers.every(isNumeric);
    const binary = inWords || isBinary(column, allAnswers);
    if (allAnswers && !binary) {
      const name = quote(table.header[column]);
      notices.push(
        `Column ${name} holds only 0 and 1. If they are no and yes, give --binary ${name}.`,
      );
    }
    return {
      ...nameAndUnit(table, column, options.response[i]),
      ...(binary && { type: 'binary' }),
      ...(isLog(column, !binary) && { scale: 'log' }),
    };
  });
  return withAims(responses, options);
}
