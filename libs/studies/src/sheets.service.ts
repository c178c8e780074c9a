import {
  responsesOf,
  type Sheet,
  type SheetOptions,
  TableError,
  type TableStudy,
  type TableStudyOptions,
  writeSheet,
} from '#formats';
import { quoteAll } from '#problems';
import { Injectable } from '@nestjs/common';
import { applySheet } from './apply-sheet.js';
import { OpenStudies, type OpenStudy } from './open-studies.js';
import { parseResults, parseStudy, unlessRefused } from './parse-table.js';
import { StudiesService } from './studies.service.js';
import type { SheetReceipt, StudyFromTable, TablePreview } from './views.js';
import { Workers } from './workers.js';

/** The spreadsheet round trip on stored studies. Files are read and written on the workers. */
@Injectable()
export class SheetsService {
  constructor(
    private readonly studies: StudiesService,
    private readonly open: OpenStudies,
    private readonly workers: Workers,
  ) {}

  /** What `create` would store. */
  async preview(
    name: string,
    bytes: Uint8Array,
    options: TableStudyOptions,
  ): Promise<TablePreview> {
    const { observations, ...rest } = await this.readStudy(name, bytes, options);
    return { ...rest, observationCount: observations.length };
  }

  async create(
    name: string,
    bytes: Uint8Array,
    options: TableStudyOptions,
  ): Promise<StudyFromTable> {
    const { definition, observations, notices } = await this.readStudy(name, bytes, options);
    return { ...(await this.studies.create(definition, observations)), notices };
  }

  /** Stores a sheet's new results, corrects the changed ones and ends its failed trials, all or nothing. */
  async observe(name: string, bytes: Uint8Array, options: SheetOptions): Promise<SheetReceipt> {
    const study = await this.open.open(name);
    const sheet = await this.readResults(study, bytes, options);
    if (sheet.observations.length + sheet.endings.length === 0) {
      const columns = quoteAll(responsesOf(study.ledger.definition).map((each) => each.name));
      throw new TableError(
        [{ path: [], message: `it has no results yet; fill in ${columns}` }],
        sheet.notices,
      );
    }
    return this.open.changeAll(study, (ledger) => applySheet(ledger, sheet, !options.allNew));
  }

  /** How many changes `observe` would make; undefined for a table without trials. It makes none. */
  async countUnstored(name: string, bytes: Uint8Array): Promise<number | undefined> {
    const study = await this.open.open(name);
    const sheet = await this.readResults(study, bytes, {});
    if (!sheet.hasTrials) return undefined;
    const { added, corrections, ended } = applySheet(study.ledger, sheet, true).result;
    return added + corrections.length + ended.length;
  }

  /** The pending trials, as a file of the format that its name says. */
  async pending(name: string, fileName: string): Promise<Uint8Array | string> {
    const { ledger } = await this.open.open(name);
    return this.workers.perform(writeSheet, {
      definition: ledger.definition,
      trials: ledger.pending(),
      fileName,
    });
  }

  private async readStudy(
    name: string,
    bytes: Uint8Array,
    options: TableStudyOptions,
  ): Promise<TableStudy> {
    return unlessRefused(await this.workers.perform(parseStudy, { name, bytes, options }));
  }

  private async readResults(
    { ledger: { definition } }: OpenStudy,
    bytes: Uint8Array,
    options: SheetOptions,
  ): Promise<Sheet> {
    return unlessRefused(await this.workers.perform(parseResults, { definition, bytes, options }));
  }
}
