import type { ScanFile, ScanOptions } from '#formats';
import {
  addScan,
  correct,
  type Correction,
  type Observation,
  type ObservationReceipt,
  type ObservationRequest,
  observe,
  retract,
  type ScanReceipt,
  storedObservation,
} from '#loop';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { OpenStudies } from './open-studies.js';
import { parseScan } from './threads/reading.js';
import { Workers } from './threads/workers.js';

/** What was measured. */
@Injectable()
export class ObservationsService {
  constructor(
    private readonly studies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  observe(name: string, request: ObservationRequest, call: Call = {}): Promise<ObservationReceipt> {
    return this.studies.change(name, call, (ledger) => observe(ledger, request));
  }

  async get(name: string, id: number): Promise<Observation> {
    return storedObservation((await this.studies.open(name)).ledger, id);
  }

  correct(name: string, id: number, correction: Correction, call: Call = {}): Promise<Observation> {
    return this.studies.change(
      name,
      call,
      (ledger) => correct(ledger, id, correction),
      (ledger) => storedObservation(ledger, id),
    );
  }

  retract(name: string, id: number, reason?: string, call: Call = {}): Promise<Observation> {
    return this.studies.change(
      name,
      call,
      (ledger) => retract(ledger, id, reason),
      (ledger) => storedObservation(ledger, id),
    );
  }

  /** The scan's numbers go into the history, and so reach every worker. */
  async addScan(
    name: string,
    file: ScanFile,
    options: ScanOptions,
    call: Call = {},
  ): Promise<ScanReceipt> {
    await this.studies.open(name);
    const { scan, notices } = await this.workers.perform(parseScan, { file, options });
    return this.studies.change(name, call, (ledger) => {
      const { entry, result } = addScan(ledger, scan);
      return { entry, result: { ...result, warnings: [...notices, ...result.warnings] } };
    });
  }
}
