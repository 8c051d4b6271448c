// Decides which pages and folders a build leaves out, and which pages it keeps out of lists.

import { groupBy } from '../base/collections.js';
import { Fault } from '../base/diagnostics/fault.js';
import type { Config } from '../config/config.js';
import { datedAhead, type Restriction } from '../content/restrictions.js';
import { parentKey } from './content-name.js';
import type { Entry } from './model.js';

/** What the config's `defaults` or a `cascade` restrict in a folder. */
export interface FolderRestrictions {
  /** In lower case. */
  readonly folder: string;
  /** Undefined for every language. */
  readonly language?: string;
  readonly restrictions: readonly Restriction[];
}

export const SET_ASIDE = 'a name that starts with "_"';

/**
 * Gives entries their `hiddenBy` and `isUnlisted`. The other entries stay the same objects.
 * `hiddenFolders` are in lower case, and their files are private.
 */
export function withVisibility(
  entries: readonly Entry[],
  ofDefaults: readonly FolderRestrictions[],
  config: Config,
): { entries: Entry[]; hiddenFolders: Set<string> } {
  const time = now();
  const holds = ({ until, since }: Restriction): boolean =>
    (until === undefined || (!config.future && time < until)) && (since === undefined || time >= since);
  const hides = (restriction: Restriction): boolean => restriction.effect === 'hidden' && holds(restriction);
  const ownOf = ({ source, date }: Entry): readonly Restriction[] =>
    date && date.time > time ? [...source.fields.restrictions, datedAhead(date, 'date')] : source.fields.restrictions;

  const folderPages = groupBy(
    entries.filter((entry) => entry.key !== '' && ownOf(entry).length > 0),
    ({ key }) => key,
  );
  const passedOn = (entry: Entry): Restriction[] =>
    ownOf(entry).filter(({ coversSection }) => coversSection || entry.index !== '_index');
  /** A folder's page in the main language speaks for its translations too. */
  const inherited = (entry: Entry): Restriction[] => {
    const found: Restriction[] = [];
    for (let key = entry.key; key !== '' && folderPages.size > 0; key = parentKey(key)) {
      for (const page of folderPages.get(key) ?? []) {
        const isFolder = key !== entry.key || page.index !== undefined;
        if (isFolder && [entry.language, config.language].includes(page.language)) found.push(...passedOn(page));
      }
    }
    return found;
  };
  /** Defaults do not reach a folder's own page, which would then be all that shows of a hidden folder. */
  const ofOwnFolder = ({ key, language, written }: Entry): Restriction[] =>
    ofDefaults
      .filter((it) => it.folder === key.toLowerCase() && (it.language ?? language) === language)
      .flatMap(({ restrictions }) => restrictions.filter((it) => !Object.hasOwn(written.meta, it.key)));

  const decide = (entry: Entry): Entry => {
    if (entry.isSetAside) return { ...entry, hiddenBy: SET_ASIDE };
    if (folderPages.size + ofDefaults.length + ownOf(entry).length === 0) return entry;
    const all = [...ownOf(entry), ...ofOwnFolder(entry), ...inherited(entry)].filter(holds);
    if (all.length === 0) return entry;
    return { ...entry, hiddenBy: all.find(hides)?.reason, isUnlisted: all.some(({ effect }) => effect === 'unlisted') };
  };
  const hiddenFolders = [
    ...[...folderPages.values()].flat().flatMap((page) => (passedOn(page).some(hides) ? page.key.toLowerCase() : [])),
    ...ofDefaults.flatMap(({ folder, restrictions }) => (restrictions.some(hides) ? folder : [])),
  ];
  return { entries: entries.map(decide), hiddenFolders: new Set(hiddenFolders) };
}

/** `drafts` shows every hidden page but those that are set aside by their name. */
export function isLeftOut({ hiddenBy, isSetAside }: Entry, { drafts }: { drafts: boolean }): boolean {
  return hiddenBy !== undefined && (isSetAside || !drafts);
}

/** The time that dates are compared with. A reproducible build sets it in `SOURCE_DATE_EPOCH`. */
export function now(): number {
  const given = process.env.SOURCE_DATE_EPOCH;
  if (!given) return Date.now();
  if (/^\d+$/.test(given)) return Number(given) * 1000;
  throw new Fault('invalid-config', `SOURCE_DATE_EPOCH must be whole seconds since 1970, not "${given}".`, {
    hint: 'Set it to a number such as 1735689600, or unset it to use the clock.',
  });
}
