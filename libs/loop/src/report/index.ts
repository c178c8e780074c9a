import { backend } from '#numerics';
import { anyDiffer, UNNAMED } from '#problems';
import { cautionsOf, type Fit, type ResponseFit, warningsOf } from '../fit.js';
import { isUntold } from '../predict.js';
import type { PosteriorReport, ResponseReport } from '../results.js';
import { adviceOn } from './advice.js';
import { bestIn } from './best.js';
import { effectsInUserUnits, inUserUnits, rivalsIn, taskReports } from './effects.js';
import { importanceOf } from './importance.js';
import { leaveOneOut, surprisesOf } from './validation.js';

export function report(fit: Fit): PosteriorReport {
  const { snapshot, problem, modelling, responses } = fit;
  const each = responses.map((fitted) => reportOn(fit, fitted));
  const surprises = (fitted: ResponseFit): string[] =>
    (each[responses.indexOf(fitted)].surprises ?? []).map(
      ({ observation, value, expected }) =>
        `Observation ${observation} is surprising: it is ${value}, where the other results suggest ${Number(expected.toPrecision(3))}. ` +
        'If it was mistyped, correct or retract it.',
    );
  const cautions = (fitted: ResponseFit): string[] =>
    isUntold(fit, fitted)
      ? ['It has no results yet, so it is neither reported nor predicted.']
      : cautionsOf(fitted);
  return {
    revision: snapshot.revision,
    observationCount: snapshot.digest?.count ?? snapshot.observations.length,
    ...each[0],
    converged: each.every(({ converged }) => converged),
    ...(responses.length > 1 && {
      responses: Object.fromEntries(
        responses.flatMap((fitted, k) =>
          isUntold(fit, fitted) ? [] : [[fitted.response.name, each[k]]],
        ),
      ),
    }),
    ...(problem.laboratory && { ...bestIn(fit), advice: adviceOn(fit) }),
    engine: modelling.engine,
    warnings: [...warningsOf(fit, cautions), ...warningsOf(fit, surprises)],
  };
}

function reportOn(fit: Fit, fitted: ResponseFit): ResponseReport {
  const { response, link, state, runs } = fitted;
  const { converged, iterations, details } = state.diagnostics;
  const { estimates, unlisted } = fitted.effects(fit.tasks);
  const blocks = fitted.blocks();
  const scale = response.type === 'binary' ? 'probit' : response.scale === 'log' && 'log';
  const varied = fit.problem.laboratory && runs.length > 2 && anyDiffer(runs);
  const heldOut = varied && fitted.heldOut();

  return {
    converged,
    coefficients: effectsInUserUnits(fitted, estimates),
    ...(fit.modelling.taskOf ? { tasks: taskReports(fit, fitted) } : rivalsIn(fitted, UNNAMED)),
    ...(unlisted > 0 && { unlistedCount: unlisted }),
    ...(scale && { scale }),
    noise: link.unit * fitted.noise,
    ...(blocks.length > 0 && { blocks: blocks.map((block) => inUserUnits(fitted, block)) }),
    ...(heldOut && {
      importance: importanceOf(fit, fitted),
      leaveOneOut: leaveOneOut(fitted, heldOut),
      surprises: surprisesOf(fit, fitted, heldOut),
    }),
    priors: [...fitted.priors],
    logEvidence: fitted.logEvidence,
    diagnostics: { iterations, ...details, backend: backend().name },
  };
}
