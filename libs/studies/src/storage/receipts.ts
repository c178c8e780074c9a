import { InputError } from '#problems';
import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import type { Call } from '../call.js';
import { timeIn } from '../clock.js';
import { Database } from './database.js';
import { ReceiptRecord } from './entities.js';

const KEPT_SECONDS = 30 * 86_400;

/** Makes a write with an idempotency key take effect once. */
@Injectable()
export class Receipts {
  constructor(private readonly database: Database) {}

  /** The write must pass its result to the call's `alongside`, which stores the receipt with the effect. */
  async once<Result>(
    { idempotency, ...call }: Call,
    write: (call: Call) => Promise<Result>,
  ): Promise<Result> {
    if (!idempotency) return write(call);
    const earlier = await this.find(idempotency);
    if (earlier) return JSON.parse(earlier.result) as Result;
    try {
      return await write({
        ...call,
        async alongside(manager, result, studyId) {
          await manager.insert(ReceiptRecord, {
            ...idempotency,
            studyId,
            result: JSON.stringify(result),
            createdAt: timeIn(),
          });
        },
      });
    } catch (error) {
      // A twin may have got there first, and this one have failed on its receipt or on its effect.
      const twin = await this.find(idempotency);
      if (!twin) throw error;
      return JSON.parse(twin.result) as Result;
    }
  }

  async forgetOld(): Promise<void> {
    await this.database.write((manager) =>
      manager.delete(ReceiptRecord, { createdAt: LessThan(timeIn(-KEPT_SECONDS)) }),
    );
  }

  private async find({
    key,
    fingerprint,
  }: NonNullable<Call['idempotency']>): Promise<ReceiptRecord | null> {
    const receipt = await this.database.read((manager) =>
      manager.findOneBy(ReceiptRecord, { key }),
    );
    if (!receipt || receipt.fingerprint === fingerprint) return receipt;
    throw InputError.at(
      ['Idempotency-Key'],
      'has been used for a different request; give each request a key of its own',
    );
  }
}
