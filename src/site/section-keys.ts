// The config names sections by their folders in `content/`, in `permalinks`, `defaults` and `schemas`.
import { join } from 'node:path';
import { error, type Report, warning } from '../base/diagnostics/diagnostic.js';
import { type Hint, suggest, Suggestion } from '../base/diagnostics/fix.js';
import { nearestName } from '../base/diagnostics/nearest-name.js';
import { isFolder } from '../base/file-stats.js';
import type { Config } from '../config/config.js';
import { contentLabel } from '../config/content-paths.js';
import { parentKey } from './content-name.js';
import type { Entry } from './model.js';

/** The folder, in lower case, that such a key names. */
export function sectionKeyOf(section: string): string {
  return section
    .replace(/^\/|\/$/g, '')
    .normalize('NFC')
    .toLowerCase();
}

/** The sections among `sections` that hold a page at any depth, from the top down. Only the whole site holds its own page. */
export function sectionsAround(key: string, sections: readonly string[]): string[] {
  const folded = key.toLowerCase();
  const holds = (folder: string): boolean => folder === '' || folded.startsWith(`${folder}/`);
  return sections
    .filter((section) => holds(sectionKeyOf(section)))
    .sort((a, b) => sectionKeyOf(a).length - sectionKeyOf(b).length);
}

/** The key in `permalinks` of the nearest section above a page. `/` has only the pages at the top. */
export function sectionWithPattern(key: string, permalinks: Config['permalinks']): string | undefined {
  const sections = Object.keys(permalinks);
  for (let folder = parentKey(key); sections.length > 0; folder = parentKey(folder)) {
    const wanted = folder.toLowerCase();
    const found = sections.find((section) => sectionKeyOf(section) === wanted);
    if (found !== undefined || parentKey(folder) === '') return found;
  }
  return undefined;
}

/** Drafts count, so that a section of only drafts is no fault. Nor is a folder that has no pages yet. */
export function checkSectionKeys(entries: readonly Entry[], config: Config, report: Report): void {
  const { permalinks, defaults, schemas, file, contentDir } = config;
  if ([permalinks, defaults, schemas].every((setting) => Object.keys(setting).length === 0)) return;
  const folders = foldersOf(entries);
  const exists = (section: string): boolean =>
    folders.has(sectionKeyOf(section)) || (!section.includes('..') && isFolder(join(contentDir, section)));

  for (const setting of ['defaults', 'schemas'] as const) {
    for (const section of Object.keys(config[setting]).filter((name) => !exists(name))) {
      const message = `There is no section "${section}" for "${setting}" to apply to.`;
      report(
        error('invalid-config', message, {
          at: file.placeOf(setting, section),
          hint: hintFor(section, folders, config),
        }),
      );
    }
  }
  for (const section of unusedPatterns(entries, config)) {
    const problem = exists(section)
      ? whyUnused(section, config, folders)
      : isTaxonomy(section, config)
        ? OF_TAXONOMY
        : { cause: `there is no section "${section}"`, hint: hintFor(section, folders, config) };
    if (!problem) continue;
    const message = `The permalink pattern of "${section}" is not used: ${problem.cause}.`;
    const isSuspicion = !(problem.hint instanceof Suggestion);
    report(
      warning('unknown-section', message, { at: file.placeOf('permalinks', section), hint: problem.hint, isSuspicion }),
    );
  }
}

interface Problem {
  readonly cause: string;
  readonly hint: Hint;
}

const OF_TAXONOMY: Problem = {
  cause: 'patterns apply to pages, and this is a taxonomy',
  hint: 'Remove it. To keep old addresses of terms, list them under "redirects".',
};

function isTaxonomy(section: string, { taxonomies }: Config): boolean {
  return taxonomies.some((name) => name.toLowerCase() === sectionKeyOf(section));
}

function foldersOf(entries: readonly Entry[]): Set<string> {
  const folders = new Set(['']);
  for (const { key, index } of entries) {
    let folder = (index ? key : parentKey(key)).toLowerCase();
    for (; !folders.has(folder); folder = parentKey(folder)) folders.add(folder);
  }
  return folders;
}

function unusedPatterns(entries: readonly Entry[], { permalinks }: Config): Set<string> {
  const unused = new Set(Object.keys(permalinks));
  for (const { key, index, makesFile } of entries) {
    if (unused.size === 0) break;
    if (key !== '' && index !== '_index' && !makesFile) unused.delete(sectionWithPattern(key, permalinks)!);
  }
  return unused;
}

/** Undefined where the pattern will apply once the section has pages of its own. */
function whyUnused(section: string, config: Config, folders: ReadonlySet<string>): Problem | undefined {
  const folder = sectionKeyOf(section);
  const first = Object.keys(config.permalinks).find((other) => sectionKeyOf(other) === folder);
  if (first !== section) return { cause: `"${first}" names the same section`, hint: 'Remove one of the two.' };
  if (isTaxonomy(section, config)) return OF_TAXONOMY;
  if (folder !== '' || folders.size === 1) return undefined;
  return {
    cause: `it applies only to the pages directly in ${contentLabel(config)}, and there are none`,
    hint: `Give the pattern to each section by name, such as "${[...folders].sort()[1]}".`,
  };
}

function hintFor(section: string, folders: ReadonlySet<string>, config: Config): Hint {
  const content = contentLabel(config);
  const key = sectionKeyOf(section);
  const names = [...folders].filter((folder) => folder !== '');
  const right =
    names.find((folder) => key === content.toLowerCase() + folder || folder.endsWith(`/${key}`)) ??
    nearestName(key, names);
  if (right !== undefined) return suggest({ wrong: section, right, isKey: true });
  return `A section is a folder of ${content}, named from there, such as "posts" or "guides/api".`;
}
