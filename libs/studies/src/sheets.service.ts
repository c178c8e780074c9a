import {
  type Excerpt,
  type ExcerptOptions,
  readExcerpt,
  responsesOf,
  type Sheet,
  TableError,
  type TableStudy,
  type TableStudyOptions,
  writeSheet,
} from '#formats';
import { type Observation, requests } from '#loop';
import { InputError, parse, quote, quoteAll } from '#problems';
import { Injectable } from '@nestjs/common';
import { applySheet } from './apply-sheet.js';
import type { Call } from './call.js';
import { OpenStudies, type OpenStudy } from './open-studies.js';
import { StudiesService } from './studies.service.js';
import { parseResults, parseStudy } from './threads/reading.js';
import { Workers } from './threads/workers.js';
import type {
  SheetPreview,
  SheetQuery,
  SheetReceipt,
  StudyFromTable,
  TablePreview,
  TablePreviewQuery,
} from './views.js';

/** The spreadsheet round trip on stored studies. Files are read and written on the workers. */
@Injectable()
export class SheetsService {
  constructor(
    private readonly studies: StudiesService,
    private readonly openStudies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  excerpt(bytes: Uint8Array, options: ExcerptOptions): Promise<Excerpt> {
    return this.workers.perform(readExcerpt, { bytes, options });
  }

  /** What `create` would store. */
  async preview(
    name: string,
    bytes: Uint8Array,
    { withObservations, ...options }: TablePreviewQuery,
  ): Promise<TablePreview> {
    const { observations, ...rest } = await this.readStudy(name, bytes, options);
    return {
      ...rest,
      observationCount: observations.length,
      ...(withObservations && { observations }),
    };
  }

  async create(
    name: string,
    bytes: Uint8Array,
    options: TableStudyOptions,
    call: Call = {},
  ): Promise<StudyFromTable> {
    const { definition, observations, notices } = await this.readStudy(name, bytes, options);
    return { ...(await this.studies.create(definition, observations, call)), notices };
  }

  /** Stores a sheet's new results, corrects the changed ones and ends its failed trials, all or nothing. */
  async observe(
    name: string,
    bytes: Uint8Array,
    options: SheetQuery,
    call: Call = {},
  ): Promise<SheetReceipt> {
    const study = await this.openStudies.open(name);
    const sheet = await this.readResults(study, bytes, options);
    if (sheet.observations.length + sheet.endings.length === 0) {
      const columns = quoteAll(responsesOf(study.ledger.definition).map((each) => each.name));
      throw new TableError(
        [{ path: [], message: `it has no results yet; fill in ${columns}` }],
        sheet.notices,
      );
    }
    return this.openStudies.change(name, call, (ledger) =>
      applySheet(ledger, sheet, !options.allNew),
    );
  }

  /** What `observe` would answer. It stores nothing. */
  async previewResults(
    name: string,
    bytes: Uint8Array,
    options: SheetQuery,
  ): Promise<SheetPreview> {
    const study = await this.openStudies.open(name);
    const sheet = await this.readResults(study, bytes, options);
    return {
      ...applySheet(study.ledger, sheet, !options.allNew).result,
      hasTrials: sheet.hasTrials,
      unread: sheet.unread,
    };
  }

  /** The pending trials, as a file of the format that its name says. */
  async pending(name: string, fileName: string): Promise<Uint8Array | string> {
    const { ledger } = await this.openStudies.open(name);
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
    return this.workers.perform(parseStudy, { name, bytes, options });
  }

  private async readResults(
    { ledger: { definition } }: OpenStudy,
    bytes: Uint8Array,
    { metadata: assignments, ...options }: SheetQuery,
  ): Promise<Sheet> {
    const metadata = assignments && metadataIn(assignments);
    const sheet = await this.workers.perform(parseResults, { definition, bytes, options });
    return metadata
      ? { ...sheet, observations: sheet.observations.map((each) => ({ ...each, metadata })) }
      : sheet;
  }
}

function metadataIn(assignments: readonly string[]): Observation['metadata'] {
  const pairs = assignments.map((text) => {
    const at = text.indexOf('=');
    if (at < 1)
      throw InputError.at(['metadata'], `must be written as KEY=TEXT, not ${quote(text)}`);
    return [text.slice(0, at), text.slice(at + 1)] as const;
  });
  return parse(requests.metadata, Object.fromEntries(pairs));
}
