import { type ReactNode, useState } from 'react';

/** Files by dropping, or by the button. One that the server would refuse for its size is refused here. */
export function DropZone({
  label,
  hint,
  multiple,
  largestMb = 64,
  onFiles,
}: {
  label: string;
  hint: string;
  multiple?: boolean;
  largestMb?: number;
  onFiles: (files: File[]) => void;
}): ReactNode {
  const [isOver, setIsOver] = useState(false);
  const [refusal, setRefusal] = useState<string>();

  async function take(given: File[]): Promise<void> {
    setIsOver(false);
    const large = given.find(({ size }) => size > largestMb * 2 ** 20);
    if (large) return setRefusal(`${large.name} is larger than ${largestMb} MB.`);
    if (given.length > 1 && !multiple) return setRefusal('Give one file at a time.');
    try {
      // Copies, since a browser will not read a file again once it has been saved over.
      const copies = await Promise.all(
        given.map(async (file) => new File([await file.arrayBuffer()], file.name)),
      );
      if (copies.length > 0) onFiles(copies);
      return setRefusal(undefined);
    } catch {
      return setRefusal('That could not be read. Give files, not a folder.');
    }
  }

  return (
    <label
      className={`drop-zone ${isOver ? 'over' : ''}`}
      onDragOver={(event) => {
        event.preventDefault();
        setIsOver(true);
      }}
      onDragLeave={() => setIsOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        void take([...event.dataTransfer.files]);
      }}
    >
      <input
        type="file"
        className="unseen"
        multiple={multiple}
        onChange={({ target }) => {
          void take([...target.files!]);
          target.value = '';
        }}
      />
      <strong>{label}</strong>
      <small>{hint}</small>
      {refusal && (
        <span className="fault" role="alert">
          {refusal}
        </span>
      )}
    </label>
  );
}
