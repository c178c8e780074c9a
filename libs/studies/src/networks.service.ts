import { type NetworkOptions, writeEdges } from '#formats';
import { InputError } from '#problems';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { QuestionsService } from './questions.service.js';
import { StudiesService } from './studies.service.js';
import { parseNetwork } from './threads/reading.js';
import { Workers } from './threads/workers.js';
import type { StudyFromTable } from './views.js';

/** A network study's files: the table that it starts from, and its edges. */
@Injectable()
export class NetworksService {
  constructor(
    private readonly studies: StudiesService,
    private readonly questions: QuestionsService,
    private readonly workers: Workers,
  ) {}

  async create(
    name: string,
    bytes: Uint8Array,
    options: NetworkOptions,
    call: Call = {},
  ): Promise<StudyFromTable> {
    const { definition, observations, notices } = await this.workers.perform(parseNetwork, {
      name,
      bytes,
      options,
    });
    return { ...(await this.studies.create(definition, observations, call)), notices };
  }

  /** As a table or GraphML, by the file's name. */
  async edges(
    name: string,
    fileName: string,
    least?: number,
    call: Call = {},
  ): Promise<Uint8Array | string> {
    const { definition } = await this.studies.get(name);
    if (!('genes' in definition)) throw InputError.at([], 'only a network study has edges');
    const { edges = [] } = await this.questions.posterior(name, call);
    return this.workers.perform(writeEdges, { genes: definition.genes, edges, fileName, least });
  }
}
