import { allPages } from '#client';
import { checkPlanFits, FormatError, type Plan, readPlan, shotsOfPlan } from '#formats';
import { type Observation, requests } from '#loop';
import { kspace, parse } from '#problems';
import { aboutFile, withFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { type Services, withStoredStudies } from '../services/index.js';
import { counted, print } from '../terminal.js';
import { type Measured, measuredOffGrid, measuredOnGrid } from './measured.js';
import { loadScans, placementIn, type ScanFlags } from './scan-files.js';

type Options = StudyOptions & ScanFlags & { plan?: string };

/** The file may grow between calls: a shot that is stored already, with the same samples, is passed over. */
export async function run(name: string, path: string, options: Options): Promise<void> {
  const { noun, count, ...outcome } = await withStoredStudies(options, async (services) => {
    const { studies, lists } = services;
    const { definition, revision } = await studies.get(name);
    if (definition.kind !== 'kspace')
      throw new Error(`${name} is a ${definition.kind} study; use sonde observe.`);
    const stored = await allPages(
      (query) => lists.observations(name, query),
      (page) => page.observations,
    );
    const known = new Set(
      stored.map((each) => JSON.stringify([kspace.shotsIn([each])[0], each.value])),
    );
    const { coils, measured } = await measuredIn(services, path, definition, options, stored);

    return aboutFile(path, async () => {
      kspace.checkCoils({ coils }, definition.coils);
      const fresh = measured
        .map((each) => ({ shot: each.shot, value: valueOf(each) }))
        .filter(({ shot, value }) => !known.has(JSON.stringify([shot, value])));
      const observations = fresh.map(({ shot, value }) => ({
        [kspace.fieldOf(definition.trajectory)]: shot,
        value,
      }));
      const receipt =
        fresh.length > 0
          ? await services.observations.observe(
              name,
              parse(requests.observationRequest, { observations }),
            )
          : { revision };
      return {
        noun: kspace.schemeOf(kspace.geometryOf(definition)).noun,
        count: fresh.length,
        revision: receipt.revision,
        ...kspace.listed(
          definition.trajectory,
          fresh.map(({ shot }) => shot),
        ),
      };
    });
  });
  print(options, outcome, () => [`Stored ${counted(count, `new ${noun}`)}.`]);
}

async function measuredIn(
  services: Services,
  path: string,
  definition: kspace.KspaceDefinition,
  options: Options,
  stored: readonly Observation[],
): Promise<Measured> {
  const geometry = kspace.geometryOf(definition);
  function readFitting(bytes: Uint8Array): Plan {
    const plan = readPlan(bytes);
    if (JSON.stringify(plan.trajectory) !== JSON.stringify(definition.trajectory))
      throw new FormatError(`its trajectory is not that of ${definition.name}`);
    checkPlanFits(plan, geometry);
    return plan;
  }
  const given = options.plan === undefined ? undefined : await withFile(options.plan, readFitting);
  if (!kspace.schemeOf(geometry).onGrid)
    return given
      ? measuredOffGrid(path, geometry, shotsOfPlan(given))
      : inStudyOrder(services, path, definition, stored);
  const [{ scan }] = await loadScans(
    path,
    { ...options, kspace: true },
    given,
    await placementIn(services, definition.name),
  );
  return aboutFile(path, async () => {
    kspace.checkShape(scan, definition.shape);
    return measuredOnGrid(scan, definition.trajectory, given && shotsOfPlan(given));
  });
}

/** Samples off the grid do not say which shot they are. The file has the pending shots in ascending order, after any stored ones. */
async function inStudyOrder(
  { scans }: Services,
  path: string,
  definition: kspace.KspaceDefinition,
  stored: readonly Observation[],
): Promise<Measured> {
  const geometry = kspace.geometryOf(definition);
  const earlier = kspace.shotsIn(stored);
  const pending = kspace.without(shotsOfPlan(await scans.plan(definition.name)), earlier);
  const grown = await measuredOffGrid(path, geometry, [...earlier, ...pending]).catch(
    () => undefined,
  );
  if (!grown) return measuredOffGrid(path, geometry, pending);
  if (
    stored.some(
      ({ value }, i) => JSON.stringify(value) !== JSON.stringify(valueOf(grown.measured[i])),
    )
  )
    throw new Error(
      `${path}: it does not begin with the stored shots. Give --plan, with its shots in their order.`,
    );
  return grown;
}

function valueOf({ real, imaginary }: kspace.MeasuredShot): {
  real: number[];
  imaginary: number[];
} {
  return { real: Array.from(real), imaginary: Array.from(imaginary) };
}
