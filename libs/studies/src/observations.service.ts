import {
  borrow,
  type BorrowingReceipt,
  correct,
  type Correction,
  type Observation,
  type ObservationReceipt,
  type ObservationRequest,
  observe,
  retract,
  storedObservation,
} from '#loop';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { OpenStudies } from './open-studies.js';

/** What was measured. */
@Injectable()
export class ObservationsService {
  constructor(private readonly openStudies: OpenStudies) {}

  observe(name: string, request: ObservationRequest, call: Call = {}): Promise<ObservationReceipt> {
    return this.openStudies.change(name, call, (ledger) => observe(ledger, request));
  }

  async borrow(name: string, from: readonly string[], call: Call = {}): Promise<BorrowingReceipt> {
    const sources = await Promise.all(
      from.map(async (other) => (await this.openStudies.open(other)).ledger.snapshot()),
    );
    return this.openStudies.change(name, call, (ledger) => borrow(ledger, sources));
  }

  async get(name: string, id: number): Promise<Observation> {
    return storedObservation((await this.openStudies.open(name)).ledger, id);
  }

  correct(name: string, id: number, correction: Correction, call: Call = {}): Promise<Observation> {
    return this.openStudies.change(
      name,
      call,
      (ledger) => correct(ledger, id, correction),
      (ledger) => storedObservation(ledger, id),
    );
  }

  retract(name: string, id: number, reason?: string, call: Call = {}): Promise<Observation> {
    return this.openStudies.change(
      name,
      call,
      (ledger) => retract(ledger, id, reason),
      (ledger) => storedObservation(ledger, id),
    );
  }
}
