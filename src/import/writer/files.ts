import { ignore } from '../../base/diagnostics/diagnostic.js';
import { DiagnosticList } from '../../base/diagnostics/diagnostic-list.js';
import { attempt } from '../../base/diagnostics/fault.js';
import { isDataFile, readDataFile } from '../../content/data.js';
import { isSetAside } from '../../content/file-templates.js';
import { UNREADABLE_PAGE } from '../../render/withheld-files.js';
import { parentKey } from '../../site/content-name.js';
import { folderOf, outputFileOf } from '../../site/paths.js';
import type { LinkTarget } from '../links.js';
import type { ImportedFile, ImportedPage, ImportedSite } from '../model.js';
import { type Notes, quote } from '../notes.js';
import { isDraft, isPublished, keyOf } from '../pages.js';
import { hasDotSegment, stemOf } from '../source/addresses.js';
import { parseFormat } from '../source/formats.js';
import type { SourceFolder } from '../source/source-folder.js';
import { Claims } from './claims.js';
import { foldersAbove, type Section } from './sections.js';

/** A file of the new site: its text, or the old file to copy. */
export type Contents = string | { readonly copyOf: string };

export interface PlacedFile extends LinkTarget {
  /** From the top of the new site. */
  readonly path: string;
  readonly contents: Contents;
  readonly isPublished: boolean;
}

/** In `content/`, these would be pages. */
const PAGE_EXTENSION = /\.(?:md|markdown|html|vm)$/i;

/** A file stays beside its page where vsite then publishes it at its old address. Any other goes into `static/`. */
export function placeFiles(site: ImportedSite, sections: readonly Section[], notes: Notes): PlacedFile[] {
  const owners = new Map<string, ImportedPage | Section>();
  for (const section of sections.toReversed()) {
    owners.set(section.key, section.index ?? section);
    for (const page of section.pages) owners.set(keyOf(page), page);
  }
  const claims = new Claims<ImportedPage | ImportedFile>();
  for (const page of site.pages) if (page.address !== undefined && !isDraft(page)) claims.claim(page.address, page);
  const names = new Set<string>();

  return site.files.toReversed().flatMap((file): PlacedFile[] => {
    const { source, address, text } = file;
    let key = parentKey(file.name ?? '');
    while (!owners.has(key)) key = parentKey(key);
    const owner = owners.get(key)!;
    const isHidden = key !== '' && 'file' in owner && !isPublished(owner, site.settings);
    const mayStay =
      file.name !== undefined &&
      !PAGE_EXTENSION.test(file.name) &&
      !hasDotSegment(file.name) &&
      !isSetAside(file.name) &&
      !UNREADABLE_PAGE.test(file.name) &&
      !names.has(file.name);
    const beside = folderOf(owner.address ?? '/') + file.name?.slice(key === '' ? 0 : key.length + 1).normalize('NFC');
    const name = mayStay && (isHidden || beside === address) ? file.name : undefined;
    const contents = text ?? { copyOf: source };
    if (name !== undefined) names.add(name);
    if (isHidden)
      return [
        {
          source,
          address,
          name,
          contents,
          isPublished: false,
          path: name === undefined ? `unpublished/${file.name}` : `content/${name}`,
        },
      ];

    const holder = claims.claim(address, file);
    if (holder === undefined) {
      const path = name === undefined ? `static/${outputFileOf(address)}` : `content/${name}`;
      return [{ source, address, name, contents, isPublished: true, path }];
    }
    const other = 'file' in holder ? holder.file.source : holder.source;
    if (other !== source)
      notes.changed(source, `Not carried over: ${quote(other)} has its address, ${quote(address)}.`);
    return [];
  });
}

/** A data file that vsite would refuse, as for a repeated key, is written as the JSON that the old generator read. */
export function placeData({ data = new Map(), settings }: ImportedSite, source: SourceFolder): Map<string, Contents> {
  const placed = new Map<string, Contents>();
  // A blog may keep each of its comments in a file, so there can be tens of thousands.
  const taken = new Set([...data.keys()].filter(isDataFile).flatMap(foldersAbove));
  for (const [name, old] of data) {
    if (!isDataFile(name) || hasDotSegment(name)) continue;
    const stem = stemOf(name);
    if (taken.has(stem)) {
      source.notes.todo(old, 'Not carried over: another data file or folder has the same name.');
      continue;
    }
    const found = new DiagnosticList();
    attempt(found.report, () => readDataFile(source.pathOf(old), settings, found.report));
    const [fault] = found.errors;
    const json = fault && asJson(source.text(old), name.slice(stem.length + 1));
    if (fault === undefined || json !== undefined) taken.add(stem);
    if (fault === undefined) placed.set(`data/${name}`, { copyOf: old });
    else if (json === undefined) source.notes.todo(old, `Not carried over: ${fault.message}`);
    else {
      placed.set(`data/${stem}.json`, json);
      source.notes.changed(old, `${fault.message} The file is now ${quote(`data/${stem}.json`)}.`);
    }
  }
  return placed;
}

function asJson(text: string | undefined, format: string): string | undefined {
  if (text === undefined || /^[ct]sv$/.test(format)) return undefined;
  return attempt(ignore, () => `${JSON.stringify(parseFormat(text, format) ?? null, null, 2)}\n`);
}
