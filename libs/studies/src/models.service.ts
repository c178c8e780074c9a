import type { FitOptions } from '#formats';
import { models } from '#loop';
import { parse, type Work } from '#problems';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { inLane } from './lanes.js';
import { OpenStudies } from './open-studies.js';
import { parseExamples } from './threads/reading.js';
import { Workers } from './threads/workers.js';
import type { ModelPredictionRequest, StudyEngines } from './views.js';

/** Fitting and comparing models. It stores nothing. */
@Injectable()
export class ModelsService {
  constructor(
    private readonly openStudies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  fit(
    bytes: Uint8Array,
    options: FitOptions,
    call: Call = {},
  ): Promise<models.FitReport & { notices: string[] }> {
    return this.onTable(models.fitTable, bytes, options, call);
  }

  compareOnTable(
    bytes: Uint8Array,
    options: FitOptions,
    call: Call = {},
  ): Promise<models.EngineComparison & { notices: string[] }> {
    return this.onTable(models.compareOnTable, bytes, options, call);
  }

  predict(
    { model, rows, inputSds }: ModelPredictionRequest,
    { signal }: Call = {},
  ): Promise<ReturnType<typeof models.predictWithModel>> {
    return this.workers.perform(
      models.predictWithModel,
      { model, dataset: models.datasetOf(rows), inputSds },
      signal,
    );
  }

  async compareOnStudy(name: string, call: Call = {}): Promise<StudyEngines> {
    const { asking, ledger } = await this.openStudies.open(name);
    return inLane(asking, call, (timed) =>
      this.workers.run(models.compareOnStudy(ledger.snapshot()), timed),
    );
  }

  private async onTable<Result>(
    workOf: (...inputs: Parameters<typeof models.fitTable>) => Work<Result>,
    bytes: Uint8Array,
    options: FitOptions,
    call: Call,
  ): Promise<Result & { notices: string[] }> {
    const { dataset, request, notices } = await this.workers.perform(parseExamples, {
      bytes,
      options,
    });
    const work = workOf(dataset, parse(models.comparisonRequest, request));
    return { ...(await this.workers.run(work, call)), notices };
  }
}
