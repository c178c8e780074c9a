import type { FitOptions } from '#formats';
import { models } from '#loop';
import { parse } from '#problems';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { OpenStudies } from './open-studies.js';
import { inLane } from './questions.service.js';
import { parseExamples } from './threads/reading.js';
import { Workers } from './threads/workers.js';
import type { ModelPredictionRequest, StudyEngines } from './views.js';

/** Fitting and comparing models. It stores nothing. */
@Injectable()
export class ModelsService {
  constructor(
    private readonly studies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  async fit(
    bytes: Uint8Array,
    options: FitOptions,
    call: Call = {},
  ): Promise<models.FitReport & { notices: string[] }> {
    const { dataset, request, notices } = await this.workers.perform(parseExamples, {
      bytes,
      options,
    });
    return {
      ...(await this.workers.run(
        models.fitTable(dataset, parse(models.comparisonRequest, request)),
        call,
      )),
      notices,
    };
  }

  async compareOnTable(
    bytes: Uint8Array,
    options: FitOptions,
    call: Call = {},
  ): Promise<models.EngineComparison & { notices: string[] }> {
    const { dataset, request, notices } = await this.workers.perform(parseExamples, {
      bytes,
      options,
    });
    return {
      ...(await this.workers.run(
        models.compareOnTable(dataset, parse(models.comparisonRequest, request)),
        call,
      )),
      notices,
    };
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
    const { asking, ledger } = await this.studies.open(name);
    return inLane(asking, call, (timed) =>
      this.workers.run(models.compareOnStudy(ledger.snapshot()), timed),
    );
  }
}
