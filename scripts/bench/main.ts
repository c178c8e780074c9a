// npm run bench -- [NAME…]. Each benchmark prints its figures beside a peer's, measured in the same run.

import { spawnSync } from 'node:child_process';
import { MissingProgram } from '../harness/servers.js';
import { cholesky } from './cholesky.js';
import { enginesKernels, enginesProcesses } from './engines/kernels.js';
import { enginesOptions } from './engines/options.js';
import { enginesRelevance } from './engines/relevance.js';
import { enginesFit, enginesScale } from './engines/scale.js';
import { growth } from './growth.js';
import { imageSensing } from './image-sensing.js';
import { kspaceCoils, kspaceCoilSpeed } from './kspace/coils.js';
import { kspaceDesigns } from './kspace/designs.js';
import { kspaceExchanges } from './kspace/exchanges.js';
import { kspaceNufft } from './kspace/nufft.js';
import { kspaceSpeed } from './kspace/speed.js';
import { kspacePoints, kspaceRadial, kspaceSpirals } from './kspace/trajectories.js';
import { kspaceUncertainty } from './kspace/uncertainty.js';
import { labOptimize, labPredict } from './lab.js';
import { labSpeed } from './lab-speed.js';
import { learnedFit } from './learned-fit.js';
import { networkDream, networkSachs } from './network/public.js';
import { networkSimulated } from './network/simulated.js';
import { poolLabels } from './pool/labels.js';
import { poolSpeed } from './pool/speed.js';
import { roundTrip } from './round-trip.js';
import { sensing } from './sensing.js';
import { serviceCrowd, serviceKills, serviceOutages } from './service-faults.js';
import { serviceSpeed } from './service-speed.js';
import { serviceWorkers } from './service-workers.js';
import { Unavailable } from './support.js';
import { tasksBorrowing } from './tasks/borrowing.js';
import { tasksDesign } from './tasks/design.js';
import { tasksNonNegative } from './tasks/non-negative.js';
import { tasksScale } from './tasks/scale.js';
import { tasksSharing } from './tasks/sharing.js';
import { tasksSupports } from './tasks/supports.js';
import { webOpen } from './web.js';

const benchmarks: Record<string, () => void | Promise<void>> = {
  cholesky,
  'learned-fit': learnedFit,
  sensing,
  'round-trip': roundTrip,
  growth,
  'lab-predict': labPredict,
  'lab-optimize': labOptimize,
  'lab-speed': labSpeed,
  'kspace-designs': kspaceDesigns,
  'kspace-exchanges': kspaceExchanges,
  'kspace-speed': kspaceSpeed,
  'kspace-uncertainty': kspaceUncertainty,
  'kspace-coils': kspaceCoils,
  'kspace-coil-speed': kspaceCoilSpeed,
  'kspace-spirals': kspaceSpirals,
  'kspace-radial': kspaceRadial,
  'kspace-points': kspacePoints,
  'kspace-nufft': kspaceNufft,
  'pool-labels': poolLabels,
  'pool-speed': poolSpeed,
  'network-simulated': networkSimulated,
  'network-dream': networkDream,
  'network-sachs': networkSachs,
  'image-sensing': imageSensing,
  'engines-relevance': enginesRelevance,
  'engines-kernels': enginesKernels,
  'engines-processes': enginesProcesses,
  'engines-options': enginesOptions,
  'engines-fit': enginesFit,
  'engines-scale': enginesScale,
  'tasks-sharing': tasksSharing,
  'tasks-supports': tasksSupports,
  'tasks-non-negative': tasksNonNegative,
  'tasks-design': tasksDesign,
  'tasks-borrowing': tasksBorrowing,
  'tasks-scale': tasksScale,
  'web-open': webOpen,
  'service-speed': serviceSpeed,
  'service-workers': serviceWorkers,
  'service-crowd': serviceCrowd,
  'service-outages': serviceOutages,
  'service-kills': serviceKills,
};

const names = process.argv.slice(2);
const unknown = names.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(
    `There is no benchmark "${unknown}". Choose from: ${Object.keys(benchmarks).join(', ')}.`,
  );
  process.exit(1);
}

async function runHere(name: string): Promise<void> {
  console.log(`\n## ${name}`);
  try {
    await benchmarks[name]();
  } catch (error) {
    if (!(error instanceof Unavailable || error instanceof MissingProgram)) throw error;
    console.log(`Skipped: ${error.message}`);
  }
  console.log(`It took ${Math.round(process.uptime())} s.`);
}

// Each has a process of its own, so that its memory is its own, and a failure spares the rest.
if (names.length === 1) await runHere(names[0]);
else {
  const failed = (names.length > 0 ? names : Object.keys(benchmarks)).filter(
    (name) =>
      spawnSync(process.execPath, [process.argv[1], name], { stdio: 'inherit' }).status !== 0,
  );
  if (failed.length > 0) console.error(`These failed: ${failed.join(', ')}.`);
  process.exitCode = Number(failed.length > 0);
}
