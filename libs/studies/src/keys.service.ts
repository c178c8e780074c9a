import { randomBytes } from 'node:crypto';
import { NotFoundError, quote } from '#problems';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { hashOf } from './call.js';
import { timeIn } from './clock.js';
import { Database } from './storage/database.js';
import { KeyRecord } from './storage/entities.js';
import type { KeyRequest, KeyView } from './views.js';

/** API keys. A revoked one stays in the table, so revoking the last never leaves a server open. */
@Injectable()
export class KeysService {
  constructor(private readonly database: Database) {}

  /** The key itself is given here alone. Only its hash is stored. */
  async create({ name, role, studies }: KeyRequest): Promise<KeyView & { key: string }> {
    const id = randomBytes(6).toString('hex');
    const key = `sonde_${id}_${randomBytes(32).toString('hex')}`;
    const record = {
      id,
      hash: hashOf(key),
      name,
      role,
      studies: studies ?? null,
      createdAt: timeIn(),
      revokedAt: null,
    };
    await this.database.write((manager) => manager.insert(KeyRecord, record));
    return { ...viewOf(record), key };
  }

  async list(): Promise<KeyView[]> {
    return (
      await this.database.read((manager) =>
        manager.find(KeyRecord, { order: { createdAt: 'ASC' } }),
      )
    ).map(viewOf);
  }

  revoke(id: string): Promise<KeyView> {
    return this.database.write(async (manager) => {
      await manager.update(KeyRecord, { id, revokedAt: IsNull() }, { revokedAt: timeIn() });
      const record = await manager.findOneBy(KeyRecord, { id });
      if (!record) throw NotFoundError.at([], `there is no key with the id ${quote(id)}`);
      return viewOf(record);
    });
  }

  /** Undefined if it is unknown or revoked. */
  async identify(key: string): Promise<KeyView | undefined> {
    const record = await this.database.read((manager) =>
      manager.findOneBy(KeyRecord, { hash: hashOf(key), revokedAt: IsNull() }),
    );
    return record ? viewOf(record) : undefined;
  }

  areInUse(): Promise<boolean> {
    return this.database.read((manager) => manager.exists(KeyRecord));
  }
}

function viewOf({ id, name, role, studies, createdAt, revokedAt }: KeyRecord): KeyView {
  return {
    id,
    name,
    role,
    studies: studies ?? undefined,
    createdAt,
    revokedAt: revokedAt ?? undefined,
  };
}
