import { type Diagnostic, warning } from '../../../base/diagnostics/diagnostic.js';
import { type Hint, suggest } from '../../../base/diagnostics/fix.js';
import { nearestName } from '../../../base/diagnostics/nearest-name.js';
import type { Place } from '../../../base/diagnostics/source-text.js';
import { BUNDLED_THEMES } from '../../../theme/layers.js';
import { type Access, type Alternative, hintOfAlternative, isMemberInCode, isTypoFor } from '../../../vtl/host.js';
import type { Finding } from '../../finding.js';
import { type CallTrace, detailsOf } from './call-trace.js';

/** A name that could not be found. */
export interface Miss {
  readonly kind: 'variable' | 'member' | 'macro';
  readonly name: string;
  /** The name's own place, which identifies the miss. */
  readonly at: Place;
  /** The whole reference or call. */
  readonly trace: CallTrace;
  /** No site could supply it, so it is a fault even where it is only tested. */
  readonly isCertain: boolean;
  /** For a variable or a macro: whether it was surely meant as VTL, by the rule that a build uses. */
  isSurelyVtl?(): boolean;
  /** Called only after all templates have been read, because most missing names are optional keys. */
  describe(): Description;
}

export interface Description {
  readonly message: string;
  /** The variable or the property, with its path, such as `$site.author`. */
  readonly access?: Access & { readonly path: string };
  /** The names that could have stood there. */
  readonly candidates: readonly string[];
  /** Offers one of the candidates. */
  suggest(name: string): Hint;
  /** For where no name is near. */
  readonly hint: Hint;
  /** The name exists elsewhere in the site, so it is not a typo. */
  readonly existsElsewhere?: boolean;
  /** Where the site sets one of the candidates. */
  placeOf?(candidate: string): Place | undefined;
}

/** A failed lookup. Its value carries it to the place where the value is used. */
export interface FailedLookup {
  readonly miss: Miss;
  /** Not reported when nested in more guards than this. */
  readonly maxGuards: number;
}

type HintFor = (path: string) => Alternative;

interface Entry {
  miss: Miss;
  isNeeded: boolean;
  /** The reference's source would be printed on a page. */
  isShown: boolean;
  readonly effects: Map<string, Place>;
}

/**
 * Records lookups. A template runs many times, for each layout and caller, and a name is a fault only if no
 * run finds it, and some run needs its value or it looks like a typo.
 */
export class LookupLog {
  readonly #found = new Set<string>();
  readonly #missed = new Map<string, Entry>();
  readonly #others = new Map<string, Finding>();

  found(at: Place): void {
    this.#found.add(keyOf(at));
  }

  missed(miss: Miss): void {
    if (!this.#missed.has(keyOf(miss.at)))
      this.#missed.set(keyOf(miss.at), { miss, isNeeded: false, isShown: miss.kind === 'macro', effects: new Map() });
  }

  /** The missing value is printed or looped over at a place. */
  needed(miss: Miss, at: Place, isGuarded: boolean, isShown: boolean): void {
    const entry = this.#missed.get(keyOf(miss.at))!;
    if (!isGuarded && !entry.isNeeded) Object.assign(entry, { miss, isNeeded: true });
    entry.isShown ||= isShown && (!isGuarded || miss.isCertain);
    if (keyOf(at) !== keyOf(miss.trace.place)) entry.effects.set(keyOf(at), at);
  }

  /** A fault that does not depend on other runs. `describe` is called only the first time. */
  add(at: Place, describe: () => Diagnostic, rest: Omit<Finding, 'diagnostic'> = {}): void {
    if (!this.#others.has(keyOf(at))) this.#others.set(keyOf(at), { diagnostic: describe(), ...rest });
  }

  /** `hintFor` has advice for some paths, which comes before any other. */
  findings(hintFor: HintFor): Finding[] {
    const misses = [...this.#missed].flatMap(([key, entry]) =>
      this.#found.has(key) ? [] : (findingOf(entry, hintFor) ?? []),
    );
    return [...misses, ...this.#others.values()];
  }
}

function findingOf({ miss, isNeeded, isShown, effects }: Entry, hintFor: HintFor): Finding | undefined {
  const description = miss.describe();
  const { message, access, candidates, hint, existsElsewhere = false, placeOf } = description;
  const typoFor = existsElsewhere ? undefined : candidates.find((candidate) => isTypoFor(miss.name, candidate));
  if (typoFor === undefined && !isNeeded && !miss.isCertain) return undefined;
  // An installed theme spells its own keys right, so the typo is in the site.
  const at = typoFor !== undefined && isInstalled(miss.at) ? placeOf?.(typoFor) : undefined;
  if (at) {
    const hint = suggest({ wrong: typoFor!, right: miss.name, isKey: true });
    return {
      diagnostic: warning('misspelled-key', `The theme reads the key "${miss.name}", not "${typoFor}".`, { at, hint }),
    };
  }
  const meant = typoFor ?? nearestName(miss.name, candidates);
  // A key may be absent in a branch that this site never takes. Where the branch is taken, rendering finds the error.
  const isSure =
    isShown && !isMemberInCode(miss.trace.place) && (miss.isSurelyVtl?.() ?? (miss.isCertain || typoFor !== undefined));
  const details = detailsOf(
    miss.trace,
    (access && hintOfAlternative(access, hintFor(access.path))) ??
      (meant === undefined ? hint : description.suggest(meant)),
    !isSure,
  );
  return {
    diagnostic: warning(miss.kind === 'macro' ? 'unknown-macro' : 'undefined-reference', message, details),
    otherPlaces: [miss.at],
    effects: [...effects.values()],
  };
}

export function isInstalled({ source: { path } }: Place): boolean {
  return path.startsWith(BUNDLED_THEMES) || /[\\/]node_modules[\\/]/.test(path);
}

function keyOf({ source, offset }: Place): string {
  return `${offset}:${source.path}`;
}
