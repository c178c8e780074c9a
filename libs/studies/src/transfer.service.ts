import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { EXPORT_FORMAT, type ExportHeading, readExport } from './export-file.js';
import { LeasesService } from './leases.service.js';
import { OpenStudies } from './open-studies.js';
import { Database } from './storage/database.js';
import { entriesAfter, noSuchStudy } from './storage/histories.js';
import { StudiesService } from './studies.service.js';
import { Workers } from './threads/workers.js';
import type { StudyView } from './views.js';

const ENTRIES_AT_ONCE = 50;

/** Moving a whole study between databases. */
@Injectable()
export class TransferService {
  constructor(
    private readonly database: Database,
    private readonly openStudies: OpenStudies,
    private readonly studies: StudiesService,
    private readonly leases: LeasesService,
    private readonly workers: Workers,
  ) {}

  /** The lines of the file, for the study as it stands when this is called. */
  async export(name: string): Promise<AsyncIterable<string>> {
    const study = await this.openStudies.open(name);
    const { revision } = study.ledger;
    const pending = await this.leases.attach(study, study.ledger.pending());
    const leases = pending.flatMap(({ id, leaseExpiresAt }) =>
      leaseExpiresAt ? [{ trial: id, expiresAt: leaseExpiresAt }] : [],
    );
    return this.lines(study.record.id, { name: study.record.name, revision, leases });
  }

  async import(bytes: Uint8Array, name?: string, call: Call = {}): Promise<StudyView> {
    return this.studies.establish(await this.workers.perform(readExport, { bytes, name }), call);
  }

  private async *lines(studyId: number, heading: ExportHeading): AsyncGenerator<string> {
    yield `${JSON.stringify({ ...EXPORT_FORMAT, ...heading })}\n`;
    for (let done = 0; done < heading.revision; done += ENTRIES_AT_ONCE) {
      const count = Math.min(ENTRIES_AT_ONCE, heading.revision - done);
      const records = await this.database.read((manager) =>
        entriesAfter(manager, studyId, done, count),
      );
      if (records.length < count) throw noSuchStudy(heading.name);
      for (const { revision, at, entry } of records)
        yield `${JSON.stringify({ revision, at, ...entry })}\n`;
    }
  }
}
