import type { Study } from '#client';
import type { ComponentType } from 'react';

/** A tab of a study. The first is at the study's own address, and the others at `path` below it. */
export interface StudyView {
  readonly path: string;
  readonly title: string;
  readonly View: ComponentType;
  /** Default: always. */
  readonly suits?: (study: Study) => boolean;
}

/** A way to start a study, at /new/`path`. */
export interface Start {
  readonly path: string;
  readonly title: string;
  readonly lead: string;
  readonly View: ComponentType;
}

export interface Example {
  readonly title: string;
  readonly lead: string;
  /** The study's name, with a number added if it is taken. */
  readonly name: string;
  create(name: string): Promise<void>;
}

/** All that the app knows of a kind of study. Its components load only when they are shown. */
export interface Kind {
  readonly title: string;
  /** The line below a study's name. */
  summary(study: Study): string;
  /** History and Settings follow these. */
  readonly views: readonly StudyView[];
  /** What the kind adds to Settings. */
  readonly Editor?: ComponentType;
  readonly starts: readonly Start[];
  readonly example?: Example;
}
