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
import { tasksBorrowing } from './tasks/borrowing.js';
import { tasksDesign } from './tasks/design.js';
import { tasksNonNegative } from './tasks/non-negative.js';
import { tasksScale } from './tasks/scale.js';
import { tasksSharing } from './tasks/sharing.js';
import { tasksSupports } from './tasks/supports.js';
import { webOpen } from './web.js';

type Benchmarks = Readonly<Record<string, () => void | Promise<void>>>;

/** These report a time, so each needs the machine to itself. */
export const TIMED: Benchmarks = {
  cholesky,
  'learned-fit': learnedFit,
  'round-trip': roundTrip,
  growth,
  'lab-speed': labSpeed,
  'kspace-designs': kspaceDesigns,
  'kspace-exchanges': kspaceExchanges,
  'kspace-speed': kspaceSpeed,
  'kspace-coils': kspaceCoils,
  'kspace-coil-speed': kspaceCoilSpeed,
  'kspace-spirals': kspaceSpirals,
  'kspace-radial': kspaceRadial,
  'kspace-points': kspacePoints,
  'kspace-nufft': kspaceNufft,
  'pool-speed': poolSpeed,
  'network-simulated': networkSimulated,
  'image-sensing': imageSensing,
  'engines-relevance': enginesRelevance,
  'engines-kernels': enginesKernels,
  'engines-processes': enginesProcesses,
  'engines-options': enginesOptions,
  'engines-fit': enginesFit,
  'engines-scale': enginesScale,
  'tasks-scale': tasksScale,
  'web-open': webOpen,
  'service-speed': serviceSpeed,
  'service-workers': serviceWorkers,
  'service-crowd': serviceCrowd,
};

/** These may run side by side. The longest come first, so that no core waits at the end. */
export const UNTIMED: Benchmarks = {
  'service-kills': serviceKills,
  'lab-predict': labPredict,
  'network-dream': networkDream,
  'lab-optimize': labOptimize,
  'tasks-borrowing': tasksBorrowing,
  'tasks-design': tasksDesign,
  'tasks-supports': tasksSupports,
  'tasks-sharing': tasksSharing,
  'tasks-non-negative': tasksNonNegative,
  'service-outages': serviceOutages,
  sensing,
  'pool-labels': poolLabels,
  'network-sachs': networkSachs,
  'kspace-uncertainty': kspaceUncertainty,
};
