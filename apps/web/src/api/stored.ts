// Text that the browser keeps across reloads. Where it refuses to, the text lasts as long as the page.

import { useSyncExternalStore } from 'react';

export type Shelf = 'localStorage' | 'sessionStorage';

const unsaved = new Map<string, string | null>();
const listeners = new Set<() => void>();

const announce = (): void => listeners.forEach((listener) => listener());
addEventListener('storage', announce);

export function readStored(name: string, shelf: Shelf = 'localStorage'): string | null {
  if (unsaved.has(`${shelf} ${name}`)) return unsaved.get(`${shelf} ${name}`) ?? null;
  try {
    return window[shelf].getItem(`sonde ${name}`);
  } catch {
    return null;
  }
}

export function writeStored(
  name: string,
  text: string | null,
  shelf: Shelf = 'localStorage',
): void {
  try {
    if (text === null) window[shelf].removeItem(`sonde ${name}`);
    else window[shelf].setItem(`sonde ${name}`, text);
    unsaved.delete(`${shelf} ${name}`);
  } catch {
    unsaved.set(`${shelf} ${name}`, text);
  }
  announce();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** It follows changes made in other tabs too. */
export function useStored(name: string): string | null {
  return useSyncExternalStore(subscribe, () => readStored(name));
}
