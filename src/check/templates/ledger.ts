import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { nearestName } from '../../diagnostics/nearest-name.js';
import type { Place } from '../../diagnostics/source-text.js';
import { BUNDLED_THEMES } from '../../theme/layers.js';
import type { Finding } from '../finding.js';
import { isSlipFor } from './slips.js';
import { detailsOf, type Trail } from './trail.js';

/** A name that could not be found. */
export interface Miss {
  readonly kind: 'variable' | 'member' | 'macro';
  readonly name: string;
  /** The name's own place, which identifies the miss. */
  readonly at: Place;
  /** The whole reference or call. */
  readonly trail: Trail;
  /** No site could supply it, so it is a fault even where it is only tested. */
  readonly isCertain: boolean;
  /** Asked for only once all templates have been read, as most misses are optional keys. */
  describe(): Description;
}

export interface Description {
  readonly message: string;
  /** The names that could have stood there. */
  readonly candidates: readonly string[];
  /** Writes the reference with another name in it. */
  respell(name: string): string;
  /** For where no name is near. */
  readonly hint: string;
  /** The name exists elsewhere in the site, so it is no slip. */
  readonly existsElsewhere?: boolean;
  /** Where the site sets one of the candidates. */
  placeOf?(candidate: string): Place | undefined;
}

/** One failure of a look-up, carried along by its value until that is used. */
export interface Lapse {
  readonly miss: Miss;
  /** With more doubts than this in force, it is excused. */
  readonly trust: number;
}

interface Entry {
  miss: Miss;
  isNeeded: boolean;
  readonly echoes: Map<string, Place>;
}

/**
 * Keeps count of look-ups. A template runs many times, for each layout and caller, and a name is a fault only if no
 * run finds it, and some run needs its value or it looks like a slip.
 */
export class Ledger {
  readonly #found = new Set<string>();
  readonly #missed = new Map<string, Entry>();
  readonly #others = new Map<string, Finding>();

  found(at: Place): void {
    this.#found.add(keyOf(at));
  }

  missed(miss: Miss): void {
    if (!this.#missed.has(keyOf(miss.at)))
      this.#missed.set(keyOf(miss.at), { miss, isNeeded: false, echoes: new Map() });
  }

  /** The missing value is printed at a place. */
  printed(miss: Miss, at: Place, isExcused: boolean): void {
    const entry = this.#missed.get(keyOf(miss.at))!;
    if (!isExcused && !entry.isNeeded) Object.assign(entry, { miss, isNeeded: true });
    if (keyOf(at) !== keyOf(miss.trail.place)) entry.echoes.set(keyOf(at), at);
  }

  /** A fault that does not depend on other runs. It is put into words only the first time. */
  add(at: Place, describe: () => Diagnostic, rest: Omit<Finding, 'diagnostic'> = {}): void {
    if (!this.#others.has(keyOf(at))) this.#others.set(keyOf(at), { diagnostic: describe(), ...rest });
  }

  findings(): Finding[] {
    const misses = [...this.#missed].flatMap(([key, entry]) => (this.#found.has(key) ? [] : (judge(entry) ?? [])));
    return [...misses, ...this.#others.values()];
  }
}

function judge({ miss, isNeeded, echoes }: Entry): Finding | undefined {
  const { message, candidates, respell, hint, existsElsewhere = false, placeOf } = miss.describe();
  const slip = existsElsewhere ? undefined : candidates.find((candidate) => isSlipFor(miss.name, candidate));
  if (slip === undefined && !isNeeded && !miss.isCertain) return undefined;
  // An installed theme spells its own keys right, so the slip is the site's.
  const at = slip !== undefined && isInstalled(miss.at) ? placeOf?.(slip) : undefined;
  if (at) {
    const hint = `Did you mean "${miss.name}"?`;
    return {
      diagnostic: warning('misspelt-key', `The theme reads the key "${miss.name}", not "${slip}".`, { at, hint }),
    };
  }
  const meant = slip ?? nearestName(miss.name, candidates);
  const details = detailsOf(miss.trail, meant === undefined ? hint : `Did you mean ${respell(meant)}?`);
  return {
    diagnostic: warning(miss.kind === 'macro' ? 'unknown-macro' : 'undefined-reference', message, details),
    aliases: [miss.at],
    echoes: [...echoes.values()],
  };
}

function isInstalled({ source: { path } }: Place): boolean {
  return path.startsWith(BUNDLED_THEMES) || /[\\/]node_modules[\\/]/.test(path);
}

function keyOf({ source, offset }: Place): string {
  return `${offset}:${source.path}`;
}
