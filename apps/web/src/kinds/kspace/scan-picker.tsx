import { type ReactNode, useMemo } from 'react';
import { identityOf } from '../../api/identity.js';
import { LABELS, messageOf } from '../../api/wording.js';
import { textOf } from '../../text/numbers.js';
import { DropZone } from '../../ui/drop-zone.js';
import { Check, Select, TextField } from '../../ui/fields.js';
import { Notes } from '../../ui/notices.js';
import { Loading } from '../../ui/states.js';
import type { ChosenScan, ScanChoice } from './scan-files.js';
import { pictureOf } from '../../plots/shades.js';

const INDICES = [
  ['phaseAxis', LABELS['phase-axis']],
  ['slice', LABELS.slice],
  ['sliceCount', 'Slices, from that one'],
  ['sliceAxis', LABELS['slice-axis']],
  ['coilAxis', LABELS['coil-axis']],
] as const;
const ROLES = [
  ['plan', 'To plan on'],
  ['judge', 'Only to judge the plan'],
  ['sensitivities', 'The coils’ sensitivities'],
] as const;

export function ScanPicker({ choice, label }: { choice: ScanChoice; label: string }): ReactNode {
  const { scans, options, setOptions } = choice;
  return (
    <>
      <DropZone
        label={label}
        hint="Fully sampled: DICOM, NIfTI, npy, PNG, ISMRMRD, fastMRI, or a BART .cfl with its .hdr."
        multiple
        onFiles={choice.add}
      />
      {scans.length > 0 && (
        <>
          <ul className="scans">
            {scans.map((scan) => (
              <ScanTile key={identityOf(scan.file)} scan={scan} choice={choice} />
            ))}
          </ul>
          <small>Phase encoding runs down each picture.</small>
          <Notes notes={scans.flatMap(({ preview }) => preview?.notices ?? [])} />
          <details open={scans.some(({ error }) => error) || Object.keys(options).length > 0}>
            <summary>How the files are read</summary>
            <div className="row bottom">
              {INDICES.map(([field, title]) => (
                <TextField
                  key={field}
                  label={title}
                  className="short"
                  type="number"
                  min={0}
                  placeholder={field === 'sliceCount' ? '1' : 'automatic'}
                  value={textOf(options[field])}
                  onChange={(text) =>
                    setOptions({ ...options, [field]: text === '' ? undefined : Number(text) })
                  }
                />
              ))}
              <TextField
                label={LABELS.matrix}
                className="short"
                placeholder="as they are"
                pattern="\d+,\d+"
                title="Lines and samples, such as 180,230"
                value={options.matrix ?? ''}
                onChange={(text) =>
                  setOptions({ ...options, matrix: text.replaceAll(/[x× ,]+/g, ',') || undefined })
                }
              />
              <Check
                label="They hold k-space, not images"
                checked={options.kspace === 'true'}
                onChange={(isOn) => setOptions({ ...options, kspace: String(isOn) })}
              />
              <Check
                label="An npy volume is 3-D k-space"
                checked={options.kspace3d === 'true'}
                onChange={(isOn) => setOptions({ ...options, kspace3d: String(isOn) })}
              />
            </div>
          </details>
        </>
      )}
    </>
  );
}

function ScanTile({
  scan: { file, preview, error, role },
  choice,
}: {
  scan: ChosenScan;
  choice: ScanChoice;
}): ReactNode {
  const picture = useMemo(() => preview && pictureOf(preview.image, 'grey'), [preview]);
  return (
    <li className="stack close" aria-label={file.name}>
      {picture ? (
        <img src={picture} alt={`The slice in ${file.name}`} />
      ) : error ? (
        <p className="notice problem" role="alert">
          {messageOf(error)}
        </p>
      ) : (
        <Loading>Reading…</Loading>
      )}
      <div>
        <strong>{file.name}</strong>{' '}
        <small>
          {preview?.shape.join(' × ')}
          {preview && preview.coils > 1 && `, ${preview.coils} coils`}
        </small>
      </div>
      <Select
        label={`Use of ${file.name}`}
        bare
        options={ROLES}
        value={role}
        onChange={(next) => choice.setRole(file, next)}
      />
      <div>
        <button
          type="button"
          className="link"
          aria-label={`Remove ${file.name}`}
          onClick={() => choice.remove(file)}
        >
          Remove
        </button>
      </div>
    </li>
  );
}
