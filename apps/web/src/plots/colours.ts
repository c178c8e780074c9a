// Plots take their colours as values, not from the style sheet, so that a saved one has them too.

import type { Theme } from '../app/theme.js';

export interface Colours {
  readonly paper: string;
  readonly ink: string;
  readonly muted: string;
  readonly faint: string;
  readonly main: string;
  /** Tells apart from `main` under the common kinds of colour blindness. */
  readonly second: string;
}

export const COLOURS: Readonly<Record<Theme, Colours>> = {
  light: {
    paper: '#ffffff',
    ink: '#1a2429',
    muted: '#66757d',
    faint: '#e3e8ea',
    main: '#0b7c8b',
    second: '#c9650a',
  },
  dark: {
    paper: '#192126',
    ink: '#e5ebee',
    muted: '#8fa0a9',
    faint: '#2e3a41',
    main: '#4cc0cf',
    second: '#f5a854',
  },
};
