import { type Hint, suggest } from '../../base/diagnostics/fix.js';
import { NameIndex } from '../../base/diagnostics/name-index.js';

const ANCHORS_SHOWN = 6;

/** Says what to write for a fragment that is none of a page's anchors. */
export class AnchorHints {
  readonly #index: NameIndex;
  /** The first anchor that starts or ends with some words: `getting-started` for `getting` and for `started`. */
  readonly #byPart = new Map<string, string>();
  readonly #byComposed = new Map<string, string>();
  readonly #examples: string[];

  constructor(anchors: ReadonlySet<string>) {
    this.#index = new NameIndex(anchors);
    for (const anchor of [...anchors].reverse()) {
      this.#byComposed.set(anchor.normalize(), anchor);
      for (const { index } of anchor.matchAll(/-/g)) {
        this.#byPart.set(anchor.slice(0, index), anchor).set(anchor.slice(index + 1), anchor);
      }
    }
    this.#examples = [...anchors].slice(0, ANCHORS_SHOWN).map((anchor) => `#${anchor}`);
    if (anchors.size > ANCHORS_SHOWN) this.#examples.push('…');
  }

  /** The anchor that differs from `id` only in the Unicode form of its accents. */
  inOtherForm(id: string): string | undefined {
    return this.#byComposed.get(id.normalize());
  }

  hintFor(id: string): Hint {
    const meant = this.#index.nearest(id) ?? this.#byPart.get(id);
    if (meant !== undefined) return suggest({ wrong: `#${id}`, right: `#${meant}` });
    const examples = this.#examples.join(', ');
    return `Give a heading or an element that id${examples === '' ? '.' : `, or use one of: ${examples}`}`;
  }
}
