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
import { AccelerationField, lineCount } from './acceleration.js';
import { MOST_SCANS, objectionTo, upload, useScanChoice } from './scan-files.js';
import { ScanPicker } from './scan-picker.js';

const CRITERIA = [
  ['error', 'The least error (slower)'],
  ['information-gain', 'The most information (quicker)'],
] as const;
const SUBJECTS = [
  ['others', 'Other people'],
  ['same', 'The very same object'],
] as const;

export default function FromScans(): ReactNode {
  const [, navigate] = useLocation();
  const choice = useScanChoice(false);
  const { scans, options } = choice;
  const [typedName, setName] = useState<string>();
  const [acceleration, setAcceleration] = useState('4');
  const [center, setCenter] = useState('');
  const [criterion, setCriterion] = useState<(typeof CRITERIA)[number][0]>('error');
  const [subject, setSubject] = useState<(typeof SUBJECTS)[number][0]>('others');
  const name = typedName ?? nameFromFile(scans.at(0)?.file.name ?? '');
  const shape = scans.at(0)?.preview?.shape;
  // After a failed upload, another try carries on from there.
  const stored = useRef(new Map<string, Set<File>>());

  const create = useMutation({
    async mutationFn() {
      const objection =
        objectionTo(scans, MOST_SCANS) ??
        (scans.every(({ heldOut }) => heldOut) && 'At least one scan must be left to plan on.');
      if (objection) throw new Error(objection);
      const count = lineCount(shape![0], acceleration);
      const central = center === '' ? Math.min(16, count >> 2) : Number(center);
      if (central > count)
        throw new Error(`There are more central lines than the ${count} of the whole plan.`);
      if (!stored.current.has(name)) {
        await api().createStudy({
          body: {
            name,
            kind: 'kspace',
            shape: shape!,
            center: central,
            criterion,
            augment: subject === 'others',
          },
        });
        stored.current.set(name, new Set());
      }
      const uploaded = stored.current.get(name)!;
      for (const scan of scans.filter(({ file }) => !uploaded.has(file))) {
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
          <div className="row top">
            <AccelerationField size={shape?.[0]} value={acceleration} onChange={setAcceleration} />
            <TextField
              label="Central lines"
              hint="Always measured"
              className="short"
              type="number"
              min={0}
              placeholder="automatic"
              value={center}
              onChange={setCenter}
            />
            <Select
              label="Choose lines for"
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
