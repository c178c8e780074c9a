export const FONT = { family: 'system-ui, "Segoe UI", Helvetica, Arial, sans-serif', size: 12 };

const ruler = document.createElement('canvas').getContext('2d')!;
ruler.font = `${FONT.size}px ${FONT.family}`;

export function widthOf(text: string): number {
  return ruler.measureText(text).width;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** Shortened in the middle, since long names of chemicals often differ only at their ends. */
export function fitted(text: string, room: number): string {
  const line = text.replaceAll(/\s/g, ' ');
  if (widthOf(line) <= room) return line;
  const letters = Array.from(line);
  const keeping = (count: number): string =>
    `${letters.slice(0, Math.ceil(count / 2)).join('')}…${letters.slice(letters.length - (count >> 1)).join('')}`;
  let count = Math.min(letters.length, Math.ceil(room / 3));
  while (count > 1 && widthOf(keeping(count)) > room) count--;
  return keeping(count);
}
