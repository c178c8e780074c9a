import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.js';
import { LABELS } from '../../api/wording.js';
import { FromFile } from '../../home/from-file.js';
import { binder } from '../../ui/binder.js';
import { Select, TextField } from '../../ui/fields.js';
import { ITEM_FILES } from './add-items.js';

const TYPES = [
  ['', 'As the file shows'],
  ['binary', 'Yes or no'],
  ['categorical', 'Classes'],
  ['continuous', 'Numbers'],
] as const;
const KERNELS = [
  ['', 'A straight boundary or trend'],
  ['rbf', 'A curved one (few features)'],
] as const;

export default function FromItems(): ReactNode {
  const [texts, setTexts] = useState({ response: '', classes: '', ignore: '' });
  const [type, setType] = useState<(typeof TYPES)[number][0]>('');
  const [kernel, setKernel] = useState<(typeof KERNELS)[number][0]>('');
  const bound = binder(texts, setTexts);
  const query = {
    response: texts.response.trim() || undefined,
    classes: texts.classes.trim() || undefined,
    ignore: texts.ignore.trim() ? [texts.ignore.trim()] : undefined,
    type: type || undefined,
    kernel: kernel || undefined,
  };
  return (
    <FromFile
      {...ITEM_FILES}
      create={({ name, file, options }) =>
        api().createPool({ path: { name }, query: { ...options, ...query }, body: file })
      }
    >
      <TextField
        label="Column of labels"
        hint="It may be empty, or absent."
        placeholder="label"
        {...bound('response')}
      />
      <Select label={LABELS.type} options={TYPES} value={type} onChange={setType} />
      <TextField
        label={LABELS.classes}
        hint="With commas between, if the file lacks some."
        {...bound('classes')}
      />
      <TextField label="Columns to leave out" hint="With commas between." {...bound('ignore')} />
      <Select label="Model" options={KERNELS} value={kernel} onChange={setKernel} />
    </FromFile>
  );
}
