// The built command and server, run as a user runs them.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll } from 'vitest';
import { OWN_SETTINGS } from '../../scripts/harness/installation.js';
import { repository } from './tools.js';

const main = join(repository, 'dist/bin/sonde.js');
const folders = [];
const servers = [];

afterAll(async () => {
  await Promise.all(servers.map((server) => server.stop()));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'sonde-')));
  return folders.at(-1);
}

export function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, bytes] of Object.entries<Uint8Array | string>(files))
    writeFileSync(join(cwd, name), bytes);
  return { cwd, read: (name) => readFileSync(join(cwd, name)) };
}

export const words = (text) => text.split(' ');

export function sonde(cwd, args, env = {}) {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    const options = {
      cwd,
      env: { ...process.env, ...OWN_SETTINGS, COLUMNS: undefined, ...env },
      maxBuffer: 2 ** 28,
    };
    execFile(process.execPath, [main, ...args], options, (error, stdout, stderr) => {
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    });
  });
}

/** The result of a command that must succeed. */
export async function sondeJson(cwd, args) {
  const { code, stdout, stderr } = await sonde(cwd, [...args, '--json']);
  if (code !== 0) throw new Error(`sonde ${args.join(' ')} failed: ${stderr}`);
  return JSON.parse(stdout);
}

export async function serve(data = scratchFolder()) {
  const child = spawn(process.execPath, [main, 'serve', '--port', '0', '--data', data, '--json'], {
    env: { ...process.env, ...OWN_SETTINGS },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [line] = await once(createInterface(child.stdout), 'line');
  const { url } = JSON.parse(line);

  async function send(method, path, body?, type = 'application/json') {
    const response = await fetch(url + path, {
      method,
      ...(body !== undefined && {
        headers: { 'content-type': type },
        body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
      }),
    });
    return {
      status: response.status,
      type: response.headers.get('content-type'),
      body: await response.json(),
    };
  }

  async function succeed(method, path, body?) {
    const reply = await send(method, `/v1/studies${path}`, body);
    if (reply.status >= 300) throw new Error(`${method} ${path}: ${reply.body.detail}`);
    return reply.body;
  }

  const server = {
    url,
    data,
    send,
    upload: (path, bytes) => send('POST', `/v1/studies${path}`, bytes, 'application/octet-stream'),
    get: (path) => succeed('GET', path),
    post: (path, body) => succeed('POST', path, body),
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
  servers.push(server);
  return server;
}
