// Names for parts of the generated types.

import type { AnswerOf, Definition, Problem, Trial } from '#client';

export type DefinitionOf<Kind extends Definition['kind']> = Extract<Definition, { kind: Kind }>;
export type FactorsDefinition = DefinitionOf<'factors'>;
export type Factor = FactorsDefinition['factors'][number];
export type ResponseDefinition = FactorsDefinition['responses'][number] & { classes?: Level[] };
export type Constraint = NonNullable<FactorsDefinition['constraints']>[number];
export type Settings = NonNullable<Trial['settings']>;
export type Level = Settings[string];
export type Report = AnswerOf<'getPosterior'>;
export type ResponseReport = NonNullable<Report['responses']>[string];
export type Estimate = Report['coefficients'][number];
export type Progress = AnswerOf<'getProgress'>;
export type Fault = NonNullable<Problem['errors']>[number];
export type TaskReport = NonNullable<Report['tasks']>[number];
