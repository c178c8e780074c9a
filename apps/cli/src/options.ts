import { InvalidArgumentError, Option } from 'commander';

export interface OutputOptions {
  readonly json?: boolean;
}

export interface StudyOptions extends OutputOptions {
  readonly data: string;
}

export interface TableOptions {
  readonly encoding?: string;
  readonly worksheet?: string;
  readonly decimal?: 'point' | 'comma';
}

export interface AimOptions {
  readonly direction?: 'max' | 'min';
  readonly target?: number;
}

export interface FactorOptions extends TableOptions, AimOptions {
  readonly response: string;
  readonly factors?: string[];
  readonly ignore?: string[];
  readonly goal: string;
  readonly seed: number;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

const list = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((item) => item.trim()),
];

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
}

export function anyNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; may be repeated`).argParser(
    (text: string, earlier?: string[]) => [...(earlier ?? []), text],
  );
}

export function goalOption(): Option {
  return new Option(
    '--goal <goal>',
    'find which effects matter, the response everywhere, or the best setting',
  ).choices(['learn', 'predict', 'optimize']);
}

export function aimOptions(): Option[] {
  return [
    new Option('--direction <direction>', 'what optimize seeks (default: max)').choices([
      'max',
      'min',
    ]),
    new Option('--target <value>', 'or the value that it should come nearest to')
      .argParser(anyNumber)
      .conflicts('direction'),
  ];
}

export function seedOption(): Option {
  return new Option('--seed <n>', 'decides ties and random draws')
    .argParser(wholeNumber(0, 2 ** 32))
    .default(0);
}

export function dataOption(): Option {
  return new Option('--data <dir>', 'the folder that holds the studies')
    .env('SONDE_DATA')
    .default('sonde-data');
}

export function encodingOption(): Option {
  return new Option(
    '--encoding <name>',
    "the file's encoding, if it is not Unicode or Windows-1252",
  );
}

export function tableOptions(): Option[] {
  return [
    encodingOption(),
    new Option(
      '--worksheet <name>',
      'the worksheet of a workbook (default: the first with the response)',
    ),
    new Option('--decimal <mark>', 'settles numbers such as 1,234').choices(['point', 'comma']),
  ];
}

/** For the commands that work out a study from a table. */
export function factorOptions(): Option[] {
  return [
    new Option('--response <column>', 'the column of results').makeOptionMandatory(),
    new Option(
      '--factors <columns>',
      'the factor columns, with commas between (default: inferred)',
    ).argParser(list),
    new Option('--ignore <columns>', 'columns that are not factors').argParser(list),
    goalOption().default('learn'),
    ...aimOptions(),
    seedOption(),
  ];
}
