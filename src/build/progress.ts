/** How far a build has come in one of its stages. */
export interface Progress {
  readonly stage: 'reading' | 'rendering' | 'encoding images' | 'indexing' | 'writing';
  readonly done: number;
  /** 0 where the stage cannot count its work. */
  readonly total: number;
}

export type OnProgress = (progress: Progress) => void;
