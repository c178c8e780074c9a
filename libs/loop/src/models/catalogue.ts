import { learners } from '#inference';
import { InputError } from '#problems';
import { z } from 'zod';
import { readDefinition } from '../definition.js';

export const engineList = z.object({
  engines: z.array(
    z.object({
      name: z.string(),
      summary: z.string(),
      responses: z.array(z.enum(['continuous', 'binary'])),
      jointResponses: z.boolean().describe('Whether a model fits several responses on one basis.'),
      sharesTasks: z.boolean().describe('Whether related tasks learn from each other.'),
      kinds: z.array(z.string()).describe('Of the studies that it can drive.'),
      options: z.array(z.object({ name: z.string(), values: z.string(), description: z.string() })),
    }),
  ),
});

export type EngineList = z.infer<typeof engineList>;
export type EngineSummary = EngineList['engines'][number];

function valuesOf({ enum: words, anyOf, type }: z.core.JSONSchema.JSONSchema): string {
  return (
    words?.join('|') ??
    anyOf?.map(valuesOf).join('|') ??
    { boolean: 'true|false', integer: 'N', number: 'NUMBER' }[type as string] ??
    'TEXT'
  );
}

const SAMPLES = {
  factors: { kind: 'factors', factors: [{ name: 'x', range: [0, 1] }] },
  linear: { kind: 'linear', dimension: 1 },
};

function drives(sample: object, engine: string): boolean {
  try {
    return Boolean(readDefinition({ ...sample, name: 'sample', model: { engine } }));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function listEngines(): EngineList {
  return {
    engines: Object.entries(learners).map(([name, learner]) => ({
      name,
      summary: learner.summary,
      responses: learner.refusal({ rows: 10, inputs: 1, outputs: 1, isBinary: true }, {})
        ? ['continuous']
        : ['continuous', 'binary'],
      jointResponses: learner.sharesBasis ?? false,
      sharesTasks: learner.sharesTasks ?? false,
      kinds: Object.entries(SAMPLES).flatMap(([kind, sample]) =>
        drives(sample, name) ? [kind] : [],
      ),
      options: Object.entries(
        z.toJSONSchema(learner.options).properties as Record<string, z.core.JSONSchema.JSONSchema>,
      ).map(([option, schema]) => ({
        name: option,
        values: valuesOf(schema),
        description: schema.description ?? '',
      })),
    })),
  };
}
