export const T = (name: string, fallback: number): number =>
  (globalThis as { TUNE?: Record<string, number> }).TUNE?.[name] ?? fallback;
