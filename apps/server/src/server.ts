import type { AddressInfo } from 'node:net';
import { backend } from '#numerics';
import { Background, KeysService, log, type Settings, StudiesModule } from '#studies';
import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR, NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { guardAccess, isLoopback } from './access.js';
import { acceptBodies } from './bodies.js';
import { abortCalls } from './caller.js';
import { EventsController } from './events.controller.js';
import { HealthController } from './health.controller.js';
import { JobInterceptor } from './job.interceptor.js';
import { JobsController } from './jobs.controller.js';
import { Metrics } from './metrics.js';
import { ModelsController } from './models.controller.js';
import { NetworksController } from './networks.controller.js';
import { ObservationsController } from './observations.controller.js';
import { serveOpenApi } from './openapi.js';
import { PoolsController } from './pools.controller.js';
import { PosteriorController } from './posterior.controller.js';
import { ProblemFilter, sendProblem } from './problem.filter.js';
import { logRequests, requestIdOf } from './request-log.js';
import { ScansController } from './scans.controller.js';
import { TrajectoriesController } from './trajectories.controller.js';
import { SchemaPipe } from './schema.pipe.js';
import { SheetsController } from './sheets.controller.js';
import { StudiesController } from './studies.controller.js';
import { TransferController } from './transfer.controller.js';
import { TrialsController } from './trials.controller.js';
import { serveWebApp } from './web-app.js';

/** At a stop, computations get this long to finish, and then connections get two seconds more. */
const GRACE_MS = 7000;
/** To receive a request, not to answer it. */
const UPLOAD_MS = 10 * 60_000;

@Module({
  controllers: [
    StudiesController,
    TrialsController,
    ObservationsController,
    PosteriorController,
    JobsController,
    EventsController,
    SheetsController,
    PoolsController,
    NetworksController,
    ModelsController,
    ScansController,
    TrajectoriesController,
    TransferController,
    HealthController,
  ],
  providers: [Metrics, { provide: APP_INTERCEPTOR, useClass: JobInterceptor }],
})
class ServerModule {}

export interface Server {
  readonly url: string;
  readonly backend: string;
  /** Finishes the requests in flight, puts running jobs back in the queue, and closes the database. */
  close(): Promise<void>;
}

/** Port 0 takes any free port. */
export async function startServer(
  settings: Settings,
  { port, host }: { port: number; host: string },
): Promise<Server> {
  // A bad SONDE_BACKEND should stop the start, not the first fit.
  const backendName = backend().name;
  const exposed = !isLoopback(host);
  const app = await createApplication(settings, exposed);
  try {
    if (exposed && (await app.get(KeysService).list()).every(({ revokedAt }) => revokedAt))
      throw new Error(
        `Listening on ${host} needs an API key. Make one first, with sonde keys create NAME.`,
      );
    await app.listen(port, host);
  } catch (error) {
    await app.close();
    if ((error as { code?: string }).code !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
  }
  log.level = settings.logLevel;
  app.get(Background).start({ runsJobs: !settings.redisUrl });
  const address = app.getHttpServer().address() as AddressInfo;
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${address.port}`,
    backend: backendName,
    close: () => stop(app),
  };
}

async function createApplication(
  settings: Settings,
  exposed: boolean,
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    // A study name of 100 letters can take 12 characters each in a URL.
    routerOptions: { maxParamLength: 1200 },
    genReqId: requestIdOf,
    requestTimeout: UPLOAD_MS,
    return503OnClosing: false,
    frameworkErrors: (error: FastifyError, request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(request, reply, error),
  });
  const app = await NestFactory.create<NestFastifyApplication>(
    { module: ServerModule, imports: [await StudiesModule.open(settings)] },
    adapter,
    { bodyParser: false, abortOnError: false, logger: false },
  );
  const server = adapter.getInstance();
  logRequests(server, app.get(Metrics));
  guardAccess(server, app.get(KeysService), exposed);
  acceptBodies(server);
  app.useGlobalPipes(new SchemaPipe()).useGlobalFilters(new ProblemFilter());
  serveOpenApi(app);
  serveWebApp(server);
  return app;
}

async function stop(app: NestFastifyApplication): Promise<void> {
  const http = app.getHttpServer();
  const timers = [
    setInterval(() => {
      app.get(EventsController).closeAll();
      http.closeIdleConnections();
    }, 50),
    setTimeout(abortCalls, GRACE_MS),
    setTimeout(() => http.closeAllConnections(), GRACE_MS + 2000),
  ];
  await Promise.all([app.get(Background).stop(), new Promise((closed) => http.close(closed))]);
  timers.forEach(clearTimeout);
  await app.close();
}
