// What programs may rely on, in one form for routes, commands and exports; and the changes to it that would break them.

/** The part of JSON Schema that matters here. A function has `takes` and `gives`. */
export interface Shape {
  readonly $ref?: string;
  readonly type?: string;
  readonly nullable?: boolean;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly pattern?: string;
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
  readonly allOf?: readonly Shape[];
  readonly items?: Shape;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Shape | boolean;
  readonly takes?: Shape;
  readonly gives?: Shape;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
}

export interface Surface {
  readonly entries: Readonly<Record<string, Shape>>;
  /** What each `$ref` stands for. */
  readonly shapes: Readonly<Record<string, Shape>>;
}

export interface Field {
  readonly name: string;
  readonly shape: Shape;
  readonly isRequired?: boolean;
}

export function objectOf(fields: readonly Field[]): Shape {
  const required = fields.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map(({ name, shape }) => [name, shape])),
    ...(required.length > 0 && { required }),
  };
}
