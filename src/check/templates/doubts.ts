/** What the enclosing conditions ask for that this site lacks. Code under them may use more that it lacks. */
export interface Doubts {
  readonly count: number;
  /** One of them tests a variable that nothing sets. */
  readonly ofVariables: boolean;
  /** The missing names that they test. */
  readonly tested: readonly string[];
}

export const NO_DOUBTS: Doubts = { count: 0, ofVariables: false, tested: [] };

/** For a template that this site does not use: it may be meant for keys that the site lacks. */
export const UNUSED: Doubts = { ...NO_DOUBTS, count: 1 };
