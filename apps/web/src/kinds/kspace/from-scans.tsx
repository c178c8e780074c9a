import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client.js';
import { studyAddress } from '../../app/addresses.js';
import { nameFromFile } from '../../text/words.js';
import { Form, Submit } from '../../ui/buttons.js';
import { Card } from '../../ui/card.js';
import { NameField, Select, TextField } from '../../ui/fields.js';
import { Problem } from '../../ui/notices.js';
import { AccelerationField, shotCount } from './acceleration.js';
import type { TrajectoryType } from './outline.js';
import { MOST_SCANS, objectionTo, upload, useScanChoice } from './scan-files.js';
import { ScanPicker } from './scan-picker.js';
import { TrajectoryFields, useTrajectoryChoice } from './trajectory-fields.js';

const CRITERIA = [
  ['error', 'The least error (slower)'],
  ['information-gain', 'The most information (quicker)'],
] as const;
const SUBJECTS = [
  ['others', 'Other people'],
  ['same', 'The very same object'],
] as const;
const CENTRES: Partial<Record<TrajectoryType, { label: string; sides: number }>> = {
  cartesian: { label: 'Central lines', sides: 1 },
  'ky-kz': { label: 'Central square', sides: 2 },
};

export default function FromScans(): ReactNode {
  const [, navigate] = useLocation();
  const choice = useScanChoice('plan');
  const { scans, options } = choice;
  const [typedName, setName] = useState<string>();
  const [acceleration, setAcceleration] = useState('4');
  const [center, setCenter] = useState('');
  const [criterion, setCriterion] = useState<(typeof CRITERIA)[number][0]>('error');
  const [subject, setSubject] = useState<(typeof SUBJECTS)[number][0]>('others');
  const name = typedName ?? nameFromFile(scans.at(0)?.file.name ?? '');
  const [simulatedCoils, setSimulatedCoils] = useState('');
  const shape = scans.find(({ role }) => role !== 'sensitivities')?.preview?.shape;
  const ownCoils = scans.map(({ preview }) => preview?.coils ?? 1).find((count) => count > 1);
  const coils = ownCoils ?? (Number(simulatedCoils) || 1);
  const path = useTrajectoryChoice(shape);
  const { type } = path.draft;
  // After a failed upload, another try carries on from there.
  const stored = useRef(new Map<string, Set<File>>());

  const create = useMutation({
    async mutationFn() {
      const objection = scans.some(({ role }) => role === 'plan')
        ? objectionTo(choice, MOST_SCANS, { shape, coils })
        : 'At least one scan must be left to plan on.';
      if (objection) throw new Error(objection);
      const { trajectory, outline } = await path.check();
      const count = shotCount(outline, acceleration);
      const { sides = 1 } = CENTRES[type] ?? {};
      const usual = Math.min(16, Math.floor((count / 4) ** (1 / sides)));
      const central = CENTRES[type] ? (center === '' ? usual : Number(center)) : 0;
      if (central ** sides > count)
        throw new Error(
          `The centre takes more than the ${count} ${outline.noun}s of the whole plan.`,
        );
      if (!stored.current.has(name)) {
        await api().createStudy({
          body: {
            name,
            kind: 'kspace',
            shape: shape!,
            trajectory,
            coils,
            center: central,
            criterion,
            augment: subject === 'others',
          },
        });
        stored.current.set(name, new Set());
      }
      const sensitivitiesLast = scans.toSorted(
        (a, b) => Number(a.role === 'sensitivities') - Number(b.role === 'sensitivities'),
      );
      const uploaded = stored.current.get(name)!;
      for (const scan of sensitivitiesLast.filter(({ file }) => !uploaded.has(file))) {
        await upload(name, scan, options);
        uploaded.add(scan.file);
      }
      await api().start.suggest({ path: { name }, body: { count } });
      navigate(studyAddress(name));
    },
  });

  return (
    <Form className="stack" action={create}>
      <Card
        title="Scans"
        lead="One is enough to plan on. For an honest comparison, add one of someone else, only to judge the plan."
      >
        <ScanPicker choice={choice} label="Drop scans here, or choose them" />
      </Card>
      {scans.length > 0 && (
        <Card title="The plan">
          <TrajectoryFields choice={path} />
          <div className="row top">
            <AccelerationField
              outline={path.outline}
              value={acceleration}
              onChange={setAcceleration}
            />
            {CENTRES[type] && (
              <TextField
                label={CENTRES[type].label}
                hint="Always measured"
                className="short"
                type="number"
                min={0}
                placeholder="automatic"
                value={center}
                onChange={setCenter}
              />
            )}
            {!ownCoils && (
              <TextField
                label="Coils"
                hint="A simulated array"
                className="short"
                type="number"
                min={1}
                max={128}
                placeholder="1"
                value={simulatedCoils}
                onChange={setSimulatedCoils}
              />
            )}
            <Select
              label="Choose for"
              options={CRITERIA}
              value={criterion}
              onChange={setCriterion}
            />
            <Select
              label="Later scans are of"
              options={SUBJECTS}
              value={subject}
              onChange={setSubject}
            />
          </div>
          <div className="row apart">
            <NameField value={name} onChange={setName} />
            <Submit action={create}>Make the plan</Submit>
          </div>
          <Problem error={create.error} />
        </Card>
      )}
    </Form>
  );
}
