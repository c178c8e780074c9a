// Who may do what. It is settled before a body is read.

import { type KeysService, type KeyView, type Role, ServiceError, views } from '#studies';
import { quote } from '#problems';
import type { FastifyInstance, FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    /** Absent while no keys are in use. */
    key?: KeyView;
  }
  interface FastifyContextConfig {
    /** The least role that may use the route. By default, `read` for GET and `write` for the rest. */
    role?: Role | 'anyone';
    /** Whether the route tells of all studies, and so is closed to a key that is limited to some. */
    allStudies?: boolean;
    /** Whether it is carried out by a job, when the request prefers that. */
    makesJob?: boolean;
  }
}

const LOOPBACK_HOST = /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)(:\d+)?$/i;
/** Routes that Swagger adds. They hold no study. */
const DOCUMENTATION = /^\/(docs|openapi\.json)($|[/-])/;

export function isLoopback(host: string): boolean {
  return LOOPBACK_HOST.test(host);
}

/** An `exposed` server asks for a key even if there are none. */
export function guardAccess(server: FastifyInstance, keys: KeysService, exposed: boolean): void {
  server.decorateRequest('key', undefined);
  server.addHook('onRequest', async (request) => {
    const { url = '', config } = request.routeOptions;
    const { role = ['GET', 'HEAD'].includes(request.method) ? 'read' : 'write' } = config;
    if (role === 'anyone' || DOCUMENTATION.test(url)) return;

    const given = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    request.key = given === undefined ? undefined : await keys.identify(given);
    if (request.key) return checkKey(request, request.key, role);
    if (!exposed && !(await keys.areInUse())) return checkOrigin(request);
    throw new ServiceError(
      401,
      given === undefined
        ? 'This server needs an API key. Send it as Authorization: Bearer KEY; the command takes it from SONDE_KEY.'
        : 'The API key is unknown, or has been revoked.',
    );
  });
}

function checkKey(request: FastifyRequest, key: KeyView, role: Role): void {
  if (views.roles.indexOf(key.role) < views.roles.indexOf(role))
    throw new ServiceError(
      403,
      `This needs a key with the role ${role}, and this key's role is ${key.role}.`,
    );
  if (key.studies && request.routeOptions.config.allStudies)
    throw new ServiceError(403, 'This needs a key that is not limited to some studies.');
  const { name } = request.params as { name?: string };
  if (name !== undefined) checkStudy(key.studies, name);
}

export function checkStudy(allowed: readonly string[] | undefined, name: string): void {
  if (allowed && !allowed.includes(name.normalize()))
    throw new ServiceError(
      403,
      `This key is limited to some studies, and ${quote(name)} is not among them.`,
    );
}

/**
 * Without keys, all that protects the studies is that the caller is on this machine. So is a web page
 * from anywhere, which gives itself away by its Origin or, if its name was rebound to loopback, by its Host.
 */
function checkOrigin({ headers }: FastifyRequest): void {
  const { host = '', origin, 'sec-fetch-site': site, 'sec-fetch-dest': destination } = headers;
  if (!isLoopback(host))
    throw new ServiceError(
      403,
      `Without API keys, the server answers only to localhost, not to ${quote(host)}. Make a key with sonde keys create.`,
    );
  const isForeign =
    origin === undefined
      ? (site === 'cross-site' || site === 'same-site') && destination !== 'document'
      : origin.toLowerCase() !== `http://${host.toLowerCase()}`;
  if (isForeign)
    throw new ServiceError(403, 'A web page from another origin may not use this server.');
}
