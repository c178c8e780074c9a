import type { Argument, Command, Option } from 'commander';
import { objectOf, type Shape, type Surface } from './surface.js';

function valueOf({ variadic, argChoices, defaultValue }: Argument | Option): Shape {
  const one = { type: 'string', ...(argChoices && { enum: argChoices }) };
  return {
    ...(variadic ? { type: 'array', items: one } : one),
    ...(defaultValue !== undefined && { default: defaultValue as unknown }),
  };
}

function entriesOf(command: Command, parents: readonly string[]): [string, Shape][] {
  const path = [...parents, command.name()];
  const takes = objectOf([
    ...command.registeredArguments.map((argument, i) => ({
      name: `argument ${i + 1}`,
      shape: valueOf(argument),
      isRequired: argument.required,
    })),
    ...command.options.flatMap((option) =>
      [option.long, option.short, option.envVar].flatMap((name) =>
        name
          ? [
              {
                name,
                shape: option.required || option.optional ? valueOf(option) : { type: 'switch' },
                isRequired: option.mandatory,
              },
            ]
          : [],
      ),
    ),
  ]);
  return [
    [path.join(' '), { takes }],
    ...command.commands.flatMap((each) => entriesOf(each, path)),
  ];
}

export function commandSurface(program: Command): Surface {
  return { entries: Object.fromEntries(entriesOf(program, [])), shapes: {} };
}
