import { useSyncExternalStore } from 'react';
import { useStored, writeStored } from '../api/stored.js';

export type Theme = 'light' | 'dark';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
// Read once: Chromium sends no event for a change that `matches` has already shown.
let isDark = prefersDark.matches;
prefersDark.addEventListener('change', ({ matches }) => (isDark = matches));

function subscribe(listener: () => void): () => void {
  prefersDark.addEventListener('change', listener);
  return () => prefersDark.removeEventListener('change', listener);
}

const systemTheme = (): Theme => (isDark ? 'dark' : 'light');

export function useTheme(): Theme {
  const system = useSyncExternalStore(subscribe, systemTheme);
  return (useStored('theme') as Theme | null) ?? system;
}

/** Choosing the system's own theme goes back to following it. */
export function chooseTheme(theme: Theme): void {
  writeStored('theme', theme === systemTheme() ? null : theme);
}
