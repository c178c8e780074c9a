import type { AddressInfo } from 'node:net';
import { backend } from '#numerics';
import { StudiesModule } from '#studies';
import { type DynamicModule, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { acceptBodies } from './bodies.js';
import { HealthController } from './health.controller.js';
import { MeasurementsController } from './measurements.controller.js';
import { serveOpenApi } from './openapi.js';
import { PosteriorController } from './posterior.controller.js';
import { ProblemFilter, problemOf, sendProblem } from './problem.filter.js';
import { ScansController } from './scans.controller.js';
import { SchemaPipe } from './schema.pipe.js';
import { SheetsController } from './sheets.controller.js';
import { StudiesController } from './studies.controller.js';

const LOOPBACK = '127.0.0.1';

@Module({
  controllers: [
    StudiesController,
    MeasurementsController,
    PosteriorController,
    SheetsController,
    ScansController,
    HealthController,
  ],
})
class ServerModule {
  static onFolder(folder: string): DynamicModule {
    return { module: ServerModule, imports: [StudiesModule.onFolder(folder)] };
  }
}

export interface Server {
  readonly url: string;
  readonly backend: string;
  /** Finishes the requests in flight, then closes the database. */
  close(): Promise<void>;
}

/** Port 0 takes any free port. */
export async function startServer(options: { port: number; data: string }): Promise<Server> {
  // A bad SONDE_BACKEND should stop the start, not the first fit.
  const backendName = backend().name;
  const adapter = new FastifyAdapter({
    // A study name of 100 letters can take 12 characters each in a URL.
    routerOptions: { maxParamLength: 1200 },
    frameworkErrors: (error: FastifyError, _: FastifyRequest, reply: FastifyReply) =>
      sendProblem(reply, problemOf(error)),
  });
  const app = await NestFactory.create<NestFastifyApplication>(
    ServerModule.onFolder(options.data),
    adapter,
    {
      bodyParser: false,
      abortOnError: false,
      logger: false,
    },
  );
  app.useLogger(['warn', 'error']);
  acceptBodies(adapter.getInstance());
  app.useGlobalPipes(new SchemaPipe()).useGlobalFilters(new ProblemFilter());
  serveOpenApi(app);
  try {
    await app.listen(options.port, LOOPBACK);
  } catch (error) {
    await app.close();
    if ((error as { code?: string }).code !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${options.port} is in use. Choose another with --port.`, {
      cause: error,
    });
  }
  const { port } = app.getHttpServer().address() as AddressInfo;
  return { url: `http://${LOOPBACK}:${port}`, backend: backendName, close: () => app.close() };
}
