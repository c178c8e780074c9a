import { engines as linearEngines, learners } from '#inference';
import { z } from 'zod';

export const engineList = z.object({
  engines: z.array(
    z.object({
      name: z.string(),
      summary: z.string(),
      responses: z.array(z.enum(['continuous', 'binary'])),
      jointResponses: z.boolean().describe('Whether a model fits several responses on one basis.'),
      kinds: z.array(z.string()).describe('Of the studies that it can drive.'),
      options: z.array(z.object({ name: z.string(), values: z.string(), description: z.string() })),
    }),
  ),
});

export type EngineList = z.infer<typeof engineList>;

function valuesOf({ enum: words, anyOf, type }: z.core.JSONSchema.JSONSchema): string {
  return (
    words?.join('|') ??
    anyOf?.map(valuesOf).join('|') ??
    { boolean: 'true|false', integer: 'N', number: 'NUMBER' }[type as string] ??
    'TEXT'
  );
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
      kinds: Object.hasOwn(linearEngines, name) ? ['factors', 'linear'] : ['factors'],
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
