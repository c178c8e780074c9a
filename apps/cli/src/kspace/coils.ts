import { asBartCoils, FormatError, inFileOrientation, writeCfl, writeNpy } from '#formats';
import { kspace } from '#problems';
import { aboutFile } from '../files.js';
import type { OutputOptions } from '../options.js';
import { print } from '../terminal.js';
import { measuredOnGrid, trajectoryIn } from './measured.js';
import { checkImagePaths, saveArray } from './outputs.js';
import { loadScans, type ScanFlags } from './scan-files.js';

export async function run(
  path: string,
  options: ScanFlags & OutputOptions & { out: string },
): Promise<void> {
  const { out } = options;
  if (!/\.(cfl|npy)$/.test(out)) throw new Error(`${out}: name it .cfl or .npy`);
  await checkImagePaths([out], [path]);
  const [{ scan, placement }] = await loadScans(path, options);
  const maps = await aboutFile(path, async () => {
    if (!scan.coils)
      throw new FormatError('it has a single coil; in an npy file, give --coil-axis');
    const spectra = kspace.spectraOf(scan);
    const geometry = { rows: scan.rows, columns: scan.columns, trajectory: trajectoryIn(spectra) };
    const found = kspace.sensitivitiesOf({
      ...kspace.planSettings.parse({}),
      ...geometry,
      ...measuredOnGrid(spectra, geometry.trajectory),
    });
    if (!found) throw new FormatError(kspace.UNCALIBRATED);
    return found;
  });
  await saveArray(
    out,
    out.endsWith('.npy')
      ? { data: writeNpy(inFileOrientation(maps, placement), 'complex64') }
      : writeCfl(asBartCoils(maps, placement)),
  );
  print(
    options,
    { sensitivities: out, coils: maps.coils, shape: [maps.rows, maps.columns] },
    () => [
      `Wrote ${out}: ${maps.coils} coils, with ${maps.rows} lines of ${maps.columns} samples. Plan with --sensitivities ${out}`,
    ],
  );
}
