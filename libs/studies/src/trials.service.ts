import {
  close,
  type ClosedStatus,
  isStale,
  type Ledger,
  type Proposal,
  readSuggestionRequest,
  remainderOf,
  reserve,
  storedTrial,
  type Suggestions,
  type Trial,
} from '#loop';
import { ConflictError } from '#problems';
import { Injectable } from '@nestjs/common';
import { type Call, checkMatch } from './call.js';
import { inLane } from './lanes.js';
import { leased, LeasesService, withLeases } from './leases.service.js';
import { OpenStudies, type OpenStudy } from './open-studies.js';
import { QuestionsService } from './questions.service.js';
import { Receipts } from './storage/receipts.js';
import { Turns } from './storage/turns.js';
import type { TrialRequest } from './views.js';

/** Rolls back a reservation that another has overtaken. */
class Overtaken extends Error {}

/** Suggesting trials, and ending them. */
@Injectable()
export class TrialsService {
  constructor(
    private readonly openStudies: OpenStudies,
    private readonly questions: QuestionsService,
    private readonly leases: LeasesService,
    private readonly receipts: Receipts,
    private readonly turns: Turns,
  ) {}

  /** Computes outside any transaction, and reserves the trials only if no others were meanwhile. */
  suggest(name: string, request: TrialRequest, call: Call = {}): Promise<Suggestions> {
    return this.receipts.once(call, async (once) => {
      const study = await this.openStudies.open(name);
      await this.leases.expire(study);
      const { ledger, record } = study;
      if (remainderOf(ledger, checkedRequest(ledger, request)).count === 0) {
        const held = await this.reserve(
          study,
          request,
          { basedOn: ledger.revision, wanted: 0, choices: [], warnings: [] },
          once,
        );
        if (held) return held;
      }
      return inLane(study.suggesting, once, async (timed) => {
        await this.turns.untilFree(record, timed.signal);
        return (
          (await this.attempt(study, request, timed)) ??
          this.turns.holding(record, timed.signal, async () => {
            for (;;) {
              const suggestions = await this.attempt(study, request, timed);
              if (suggestions) return suggestions;
            }
          })
        );
      });
    });
  }

  async get(name: string, id: number): Promise<Trial> {
    const study = await this.openStudies.open(name);
    return (await this.leases.attach(study, [storedTrial(study.ledger, id)]))[0];
  }

  /** Ends trials that have no result, all or none. */
  close(
    name: string,
    ids: readonly number[],
    status: ClosedStatus,
    reason?: string,
    call: Call = {},
  ): Promise<Trial[]> {
    return this.openStudies.change(
      name,
      call,
      (ledger) => close(ledger, ids, status, reason),
      (ledger) => (ids.length === 1 ? ledger.trial(ids[0]) : undefined),
    );
  }

  private async attempt(
    study: OpenStudy,
    request: TrialRequest,
    call: Call,
  ): Promise<Suggestions | undefined> {
    const remainder = (ledger: Ledger): TrialRequest =>
      remainderOf(ledger, checkedRequest(ledger, request));
    return this.reserve(
      study,
      request,
      await this.questions.ask(study, 'propose', remainder, call),
      call,
    );
  }

  private reserve(
    study: OpenStudy,
    request: TrialRequest,
    proposal: Proposal,
    call: Call,
  ): Promise<Suggestions | undefined> {
    const { leaseSeconds } = request;
    const studyId = study.record.id;
    return this.openStudies
      .commit(study, call, async (ledger, manager) => {
        checkMatch(call, ledger.revision);
        const checked = checkedRequest(ledger, request);
        if (isStale(ledger, proposal, checked)) throw new Overtaken();
        const { entry, result } = reserve(ledger, checked, proposal);
        const trials = await (leaseSeconds === undefined
          ? withLeases(manager, studyId, result.trials)
          : leased(manager, studyId, result.trials, leaseSeconds));
        return { entry, result: { ...result, trials } };
      })
      .catch((error: unknown) => {
        if (!(error instanceof Overtaken)) throw error;
        return undefined;
      });
  }
}

export function checkedRequest(ledger: Ledger, request: TrialRequest): TrialRequest {
  const { state, definition } = ledger;
  if (state !== 'active')
    throw ConflictError.at(
      [],
      `${definition.name} is ${state}, so it makes no suggestions until it is active again`,
    );
  return readSuggestionRequest(ledger, request);
}
