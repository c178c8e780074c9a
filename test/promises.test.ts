// The check for breaking changes, on edited copies of the real snapshots.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { breaksBetween } from '../scripts/promises/breaks.js';
import { routeSurface } from '../scripts/promises/routes.js';
import { repository } from './support/tools.js';

function breaksAfter(name, edit) {
  const [before, after] = [0, 1].map(() =>
    JSON.parse(readFileSync(join(repository, `promises/${name}.json`), 'utf8')),
  );
  edit(after);
  return name === 'openapi'
    ? breaksBetween(routeSurface(before), routeSurface(after))
    : breaksBetween(before, after);
}

const suggest = ({ paths }) => paths['/v1/studies/{name}/suggestions'].post;
const request = (api) => suggest(api).requestBody.content['application/json'].schema;
const trial = ({ components }) => components.schemas.Trial;
const study = (shapes) => shapes[shapes.Study.gives.$ref].properties;
const flags = ({ entries }, command = 'suggest') => entries[`sonde ${command}`].takes;

test.each([
  ['openapi', (api) => delete api.paths['/healthz'], 'GET /healthz (getHealth) is gone'],
  ['openapi', (api) => (suggest(api).operationId = 'propose'), '(suggest) is gone'],
  ['openapi', (api) => delete request(api).properties.clientId, '.clientId is gone'],
  ['openapi', (api) => (request(api).required = ['clientId']), '.clientId is now required'],
  [
    'openapi',
    (api) => (request(api).properties.count.maximum = 5),
    '.count has a stricter maximum',
  ],
  ['openapi', (api) => (request(api).properties.count.default = 8), '.count has another default'],
  ['openapi', (api) => (trial(api).required = ['id']), '.informationGain may now be absent'],
  [
    'openapi',
    (api) => (trial(api).properties.id.type = 'number'),
    '.id has changed from integer to number',
  ],
  ['openapi', (api) => (trial(api).properties.id.nullable = true), '.id may now be null'],
  [
    'openapi',
    (api) => api.components.schemas.DefinitionInput.oneOf.pop(),
    '.kind no longer has kspace',
  ],
  [
    'commands',
    (cli) => delete flags(cli).properties['--count'],
    'sonde suggest takes.--count is gone',
  ],
  ['commands', (cli) => flags(cli).required.push('--out'), '--out is now required'],
  [
    'commands',
    (cli) => flags(cli, 'cancel').properties['--as'].enum.pop(),
    'no longer has infeasible',
  ],
  ['exports', ({ entries }) => delete entries['sonde: fit'], 'sonde: fit is gone'],
  ['exports', ({ shapes }) => delete study(shapes).observe, 'Study gives.observe is gone'],
  [
    'exports',
    ({ shapes }) => (shapes[study(shapes).suggest.$ref].takes.required = ['1']),
    'suggest takes.1 is now required',
  ],
])('a breaking edit of %s is named (%#)', (name, edit, text) => {
  expect(breaksAfter(name, edit)).toContainEqual(expect.stringContaining(text));
});

test.each([
  ['openapi', (api) => (request(api).properties.mood = { type: 'string' })],
  ['openapi', (api) => (request(api).properties.count.maximum *= 2)],
  ['openapi', (api) => trial(api).required.push('clientId')],
  ['commands', (cli) => flags(cli, 'cancel').properties['--as'].enum.push('lost')],
  [
    'exports',
    ({ shapes }) => (shapes[study(shapes).suggest.$ref].takes.properties[2] = { type: 'number' }),
  ],
])('an addition to %s is no break (%#)', (name, edit) => {
  expect(breaksAfter(name, edit)).toEqual([]);
});
