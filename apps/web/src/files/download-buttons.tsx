import type { ReactNode } from 'react';
import { WorkButton } from '../ui/buttons.js';
import { download } from './download.js';

/** A button for each format in which the server writes a file. */
export function DownloadButtons<Format extends string>({
  stem,
  formats,
  fetch,
}: {
  stem: string;
  formats: readonly (readonly [Format, title: string])[];
  fetch: (format: Format) => Promise<Response>;
}): ReactNode {
  return formats.map(([format, title]) => (
    <WorkButton
      key={format}
      work={async () => download(`${stem}.${format}`, await (await fetch(format)).blob())}
    >
      Download {title}
    </WorkButton>
  ));
}

export const TABLE_FORMATS = [
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
] as const;
