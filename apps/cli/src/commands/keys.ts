import { resolve } from 'node:path';
import { parse } from '#problems';
import { KeysService, views } from '#studies';
import type { StudyOptions } from '../options.js';
import { checkFolder, lacksFolder } from '../services/index.js';
import { withContext } from '../services/local.js';
import { columns, notify, print } from '../terminal.js';

export async function create(
  name: string,
  options: StudyOptions & { role: string; study?: string[] },
): Promise<void> {
  const request = parse(views.keyRequest, { name, role: options.role, studies: options.study });
  const place = process.env.SONDE_DATABASE_URL
    ? 'this database'
    : `the folder ${resolve(options.data)}`;
  const isNew = lacksFolder(options);
  const created = await withContext(options, (context) => context.get(KeysService).create(request));
  print(options, created, () => [created.key]);
  notify([
    `This is the key ${created.id}, and it cannot be shown again. Every request to a server of ${place} now needs a key.`,
    ...(isNew
      ? [
          'That folder is new. A server that is running already uses another, and is NOT protected: give its folder as --data.',
        ]
      : []),
  ]);
}

export async function list(options: StudyOptions): Promise<void> {
  checkFolder(options);
  const keys = await withContext(options, (context) => context.get(KeysService).list());
  print(options, { keys }, () =>
    keys.length === 0
      ? ['There are no keys.']
      : columns(
          ['id', 'name', 'role', 'studies', 'created', 'revoked'],
          keys.map(({ id, name, role, studies, createdAt, revokedAt = '' }) => [
            id,
            name,
            role,
            studies?.join(', ') ?? 'all',
            createdAt.slice(0, 10),
            revokedAt.slice(0, 10),
          ]),
        ),
  );
}

export async function revoke(id: string, options: StudyOptions): Promise<void> {
  checkFolder(options);
  const key = await withContext(options, (context) => context.get(KeysService).revoke(id));
  print(options, key, () => [`Revoked the key ${key.id} (${key.name}).`]);
}
