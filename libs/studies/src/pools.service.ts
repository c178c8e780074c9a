import { type ItemOptions, type PoolOptions, writeSurvey } from '#formats';
import { addItems, itemsFor, type ItemReceipt, Ledger, poolOf } from '#loop';
import { NotFoundError, type pool, quote } from '#problems';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { OpenStudies } from './open-studies.js';
import { QuestionsService } from './questions.service.js';
import { StudiesService } from './studies.service.js';
import { parseItems, parsePool } from './threads/reading.js';
import { Workers } from './threads/workers.js';
import type { ItemFileReceipt, StudyFromTable } from './views.js';

/** A pool's items. A file's items and labels are stored together, or not at all. */
@Injectable()
export class PoolsService {
  constructor(
    private readonly studies: StudiesService,
    private readonly openStudies: OpenStudies,
    private readonly questions: QuestionsService,
    private readonly workers: Workers,
  ) {}

  async create(
    name: string,
    bytes: Uint8Array,
    options: PoolOptions,
    call: Call = {},
  ): Promise<StudyFromTable> {
    const { definition, notices, ...items } = await this.workers.perform(parsePool, {
      name,
      bytes,
      options,
    });
    const { entries } = addItems(new Ledger(definition), items);
    return { ...(await this.studies.begin(definition, entries, call)), notices };
  }

  add(name: string, items: readonly pool.ItemInput[], call: Call = {}): Promise<ItemReceipt> {
    return this.openStudies.change(name, call, (ledger) =>
      addItems(ledger, itemsFor(ledger, items)),
    );
  }

  async addFile(
    name: string,
    bytes: Uint8Array,
    options: ItemOptions,
    call: Call = {},
  ): Promise<ItemFileReceipt> {
    const { ledger: earlier } = await this.openStudies.open(name);
    const firstSparse = poolOf(earlier).batches.find(({ sparse }) => sparse);
    const { items: _, ...definition } = earlier.definition as pool.PoolDefinition;
    const zeroBased = firstSparse && (firstSparse.zeroBased ?? false);
    const { notices, ...items } = await this.workers.perform(parseItems, {
      definition,
      bytes,
      options,
      zeroBased,
    });
    return this.openStudies.change(name, call, (ledger) => {
      const { entries, result } = addItems(ledger, items);
      return { entries, result: { ...result, notices } };
    });
  }

  async item(name: string, id: string): Promise<pool.ItemView> {
    const items = poolOf((await this.openStudies.open(name)).ledger);
    const place = items.placeOf(id);
    if (place === undefined)
      throw NotFoundError.at([], `there is no item ${quote(id)} in the pool`);
    return items.viewAt(place);
  }

  /** For every item, as a table of the format that its name says. */
  async predictions(name: string, fileName: string, call: Call = {}): Promise<Uint8Array | string> {
    return this.workers.perform(writeSurvey, {
      survey: await this.questions.survey(name, call),
      fileName,
    });
  }
}
