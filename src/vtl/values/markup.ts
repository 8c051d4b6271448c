/**
 * Where markup came from: `template` is what a template's author typed, `content` is rendered HTML such as a page's
 * body, `escaped` is a result of an escaping tool, and `raw` is a file or data that the author asked to print as it is.
 */
export type Origin = 'template' | 'content' | 'escaped' | 'raw';

/**
 * A string that is already markup, so escaping leaves it alone. A plain JavaScript string is text.
 * To a template both are just strings: methods and comparisons see `text`.
 */
export class Markup {
  /** What is printed when escaping is on. */
  readonly html: string;
  /** The string as it would be with escaping off. It differs from `html` where data was interpolated. */
  readonly text: string;
  readonly origin: Origin;
  /** For an Output that tracks a state: the last state that this was written in, and the state after it. */
  stateBefore: unknown;
  stateAfter: unknown;

  constructor(html: string, text: string = html, origin: Origin = 'content') {
    this.html = html;
    this.text = text;
    this.origin = origin;
  }

  toString(): string {
    return this.text;
  }
}

/** Text that a template spells out. */
export class Literal extends Markup {
  declare readonly origin: 'template';

  constructor(text: string) {
    super(text, text, 'template');
  }
}

/** A string that a template has put together. It keeps its parts, so that each can be escaped for where it lands. */
export class Interpolated extends Markup {
  /** A plain string is data. None is empty but the data. */
  readonly parts: readonly (string | Markup)[];
  /** Whether every part is a literal. */
  readonly isLiteral: boolean;

  constructor(html: string, text: string, parts: readonly (string | Markup)[]) {
    super(html, text, 'template');
    this.parts = parts;
    this.isLiteral = parts.every(isLiteral);
  }
}

/** Whether a template's author typed all of a value. */
export function isLiteral(value: unknown): value is Literal | (Interpolated & { readonly isLiteral: true }) {
  return value instanceof Literal || (value instanceof Interpolated && value.isLiteral);
}
