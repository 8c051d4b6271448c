/** One URL in a page or a style sheet, with its entities or escapes decoded. */
export interface Link {
  readonly url: string;
  /** What to call it in a message, such as "link" or "style sheet". */
  readonly noun: string;
  /** Where it starts, if it has a `length`. Else where its tag starts. */
  readonly offset: number;
  readonly length?: number;
}

/** What a page or a style sheet offers to links, and what it asks of other files. */
export interface ScannedPage {
  readonly links: readonly Link[];
  /** Undefined where it is not HTML. */
  readonly anchors: ReadonlySet<string> | undefined;
  /** The `href` of its `<base>`. */
  readonly base: string | undefined;
}
