import { type Definition, definitionSchema, parse, problemOf } from '#problems';

/** Checks a definition, down to whether its engine can fit its model. */
export function readDefinition(input: unknown): Definition {
  const definition = parse(definitionSchema, input);
  problemOf(definition);
  return definition;
}
