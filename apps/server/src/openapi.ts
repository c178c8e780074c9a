import { createRequire } from 'node:module';
import type { INestApplication } from '@nestjs/common';
import {
  DocumentBuilder,
  type OpenAPIObject,
  type SchemaObject,
  SwaggerModule,
} from '@nestjs/swagger';
import { z } from 'zod';
import { problemDocument } from './problem.filter.js';

/** Serves /openapi.json, made from the validation schemas, and a page to try it on at /docs. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => documentOf(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Sonde API',
    customCss: '.swagger-ui .topbar { display: none }',
    swaggerOptions: { tryItOutEnabled: true, validatorUrl: null },
  });
}

function documentOf(app: INestApplication): OpenAPIObject {
  const { version } = createRequire(import.meta.url)('#package') as { version: string };
  const heading = new DocumentBuilder()
    .setTitle('Sonde')
    .setDescription(
      'What should I measure next? Create a study, ask for suggestions, report observations, and read the posterior.',
    )
    .setVersion(version)
    .setLicense('MIT', 'https://opensource.org/license/mit')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'API key' })
    .addSecurityRequirements({})
    .addSecurityRequirements('bearer')
    .build();
  const document = SwaggerModule.createDocument(app, heading, {
    operationIdFactory: (_, method) => method,
  });
  const problem = z.toJSONSchema(problemDocument, { target: 'openapi-3.0' }) as SchemaObject;
  return {
    ...document,
    components: {
      ...document.components,
      schemas: { ...document.components?.schemas, Problem: problem },
    },
  };
}
