import { type Choice, chooseBatch, chooseFreeRows, type Outlook } from '#design';
import { Random, sum } from '#numerics';
import {
  anyDiffer,
  type Candidate,
  closedIn,
  inTask,
  keyOf,
  keyOfStored,
  type Settings,
  taskOf,
} from '#problems';
import { type Fit, outlooksOf, warningsOf } from './fit.js';
import { pursuitOf } from './goals.js';
import { lessonsOf } from './lessons.js';
import { predict, priced } from './predict.js';
import type { SuggestionRequest } from './requests.js';
import type { Proposal } from './trials.js';

/** Values of the shared factors to try, in search of one with enough open candidates. */
const MOST_SHARED_TRIES = 8;

type Planned = Choice<Candidate> & { control?: true };

/** The best candidates for the study's goal, given the observations and the pending trials. */
export function propose(whole: Fit, request: SuggestionRequest): Proposal {
  const fit = request.task === undefined ? whole : { ...whole, tasks: [request.task] };
  const { problem, snapshot } = fit;
  const { count, replicates = problem.replicates } = request;
  const { definition, revision: basedOn } = snapshot;
  const random = new Random(definition.seed, 'suggest', basedOn);
  // A guessed magnitude does not affect which candidates are best, so only the engine's warnings apply.
  const warnings = warningsOf(fit, ({ state }) => state.diagnostics.warnings);
  if (count === 0) return { basedOn, wanted: count, choices: [], warnings };
  if (!problem.search)
    return { basedOn, wanted: count, choices: freeRows(fit, count, random), warnings };

  const batch = planBatch(fit, request, random);
  const candidates = batch.map(({ candidate }) => candidate);
  const { predictions } = predict(fit, { candidates });
  // Until two results differ, a prediction's width is a guess.
  const hasSpread = fit.responses.some(({ runs }) => anyDiffer(runs));
  const lessons = problem.laboratory && lessonsOf(fit, candidates);
  const choices = batch.map(({ candidate, informationGain, control }, i) => ({
    candidate,
    informationGain,
    ...(problem.costOf && priced(informationGain, problem.costOf(candidate))),
    ...(hasSpread && { prediction: predictions[i] }),
    ...(lessons && { teaches: lessons[i] }),
    ...(control && { control }),
  }));
  return {
    basedOn,
    wanted: count,
    choices,
    warnings: [...warnings, ...shortBatchWarnings(choices.length, count, replicates)],
  };
}

function freeRows(
  { snapshot: { pending }, responses, tasks }: Fit,
  count: number,
  random: Random,
): Planned[] {
  const [{ findings, hasSpikes }] = responses;
  const outstanding = tasks.map((task) => ({
    posterior: findings!(task).posterior,
    hasSpikes,
    pending: pending
      .filter((trial) => taskOf(trial) === task)
      .map(({ row }) => Float64Array.from(row!)),
  }));
  return chooseFreeRows(outstanding, count, random).map(({ candidate, task, informationGain }) => ({
    candidate: inTask({ row: [...candidate] }, tasks[task]),
    informationGain,
  }));
}

/** The controls, then the best of the rest. The best single run decides the factors that a batch shares. */
function planBatch(fit: Fit, request: SuggestionRequest, random: Random): Planned[] {
  const { problem, modelling, snapshot } = fit;
  const { count, fixed: requested = {}, replicates = problem.replicates } = request;
  const { shared = [], controls = [] } = problem.laboratory ?? {};
  const closed = closedIn(snapshot, replicates).map(keyOfStored);
  const { criterion, room, near } = pursuitOf(fit, random, { fixed: requested });
  const sharedOf = (settings: Settings): Settings =>
    Object.fromEntries(shared.map((name) => [name, settings[name]]));

  function choose(
    outlooks: readonly Outlook[],
    wanted: number,
    fixed: Settings,
    {
      besides = [],
      admits = () => true,
    }: { besides?: Candidate[]; admits?: (each: Candidate) => boolean },
  ): Choice<Candidate>[] {
    const search = {
      closed: new Set([...closed, ...besides.map(keyOf)]),
      fixed,
      near,
      random,
      tasks: fit.tasks,
    };
    const { shortlist, moves } = problem.search!({ ...search, room: Math.max(room, 2 * wanted) });
    const space = {
      ...modelling,
      shortlist: shortlist.filter(admits),
      moves,
      keyOf,
      costOf: problem.costOf,
    };
    return chooseBatch(outlooks, space, { count: wanted, random, criterion });
  }

  function batchAt(fixed: Settings): Planned[] {
    const outlooks = outlooksOf(fit, true);
    const besides = (request.controls === false ? [] : controls).map(({ settings }) =>
      inTask({ settings: { ...settings, ...sharedOf(fixed) } }, fit.tasks[0]),
    );
    const planned = besides.map((candidate): Planned => {
      const gains = outlooks.flatMap((outlook) => outlook.plan(modelling.rowsOf([candidate])));
      return { candidate, informationGain: sum(gains), control: true };
    });
    const others = choose(outlooks, count - planned.length, fixed, { besides });
    return others.length > 0 ? [...planned, ...others] : [];
  }

  if (shared.every((name) => Object.hasOwn(requested, name))) return batchAt(requested);
  const tried = new Set<string>();
  const groupOf = ({ settings }: Candidate): string => JSON.stringify(sharedOf(settings!));
  let longest: Planned[] = [];
  for (let attempt = 0; longest.length < count && attempt < MOST_SHARED_TRIES; attempt++) {
    const admits = (candidate: Candidate): boolean => !tried.has(groupOf(candidate));
    const leader = choose(outlooksOf(fit, true), 1, requested, { admits }).at(0)?.candidate;
    if (!leader) break;
    tried.add(groupOf(leader));
    const batch = batchAt({ ...requested, ...sharedOf(leader.settings!) });
    if (batch.length > longest.length) longest = batch;
  }
  return longest;
}

export function shortBatchWarnings(found: number, wanted: number, replicates: boolean): string[] {
  if (found === wanted) return [];
  const [others, remedy] = replicates
    ? ['pending or ruled out', 'Report or cancel some trials, or check the constraints.']
    : [
        'measured, pending or ruled out',
        'Ask with replicates to repeat measured ones, or check the constraints.',
      ];
  return [
    `Only ${found} of the ${wanted} new trials could be suggested: every other candidate is ${others}. ${remedy}`,
  ];
}
