import { join } from 'node:path';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { checkReadable } from '../base/file-stats.js';
import { PUBLISHED_NAMES } from '../content/content-files.js';
import { isListedName, listFiles, type SourceFile } from '../content/files.js';
import { ASSETS_PATH, type CopiedRoute } from './file-route.js';
import type { SiteInputs } from './render-context.js';
import { type FileSources, findWithheld } from './withheld-files.js';

/** The files published as they are: those beside pages, `static/`, then the themes' `static/` and `assets/`, top first. */
export function copiedFiles(sources: FileSources, report: Report): Pick<SiteInputs, 'copied' | 'withheld'> {
  const { config, model, theme, bundles } = sources;
  const assets = theme.assets.map((files) => files.filter(({ name }) => !bundles?.consumed.has(name.normalize('NFC'))));
  const copyOf = (source: string, path: string, fromTheme: boolean): CopiedRoute => ({
    type: 'copy',
    path,
    source,
    fromTheme,
  });
  const under = (folder: string, files: readonly SourceFile[], fromTheme: boolean): CopiedRoute[] =>
    files.map(({ path, name }) => copyOf(path, folder + name.normalize('NFC'), fromTheme));
  const isPublished = ({ name }: SourceFile): boolean =>
    name.split('/').every((part) => isListedName(part, PUBLISHED_NAMES));
  const ofThemes = theme.files
    .listByLayer('static', { dotfiles: true })
    .map((files, layer) => [
      ...under('/', files.filter(isPublished), true),
      ...under(ASSETS_PATH, assets[layer]!, true),
    ]);
  const routes = [
    ...model.attachments.map(({ path, sitePath }) => copyOf(path, sitePath, false)),
    ...under('/', listFiles(join(config.root, 'static'), PUBLISHED_NAMES, report), false),
    ...ofThemes.reverse().flat(),
  ];
  const withheld = findWithheld(routes, sources, report);
  const copied = routes.filter((route) => !withheld.has(route));
  // `check` and `serve` do not open these files, and must still report what would fail a build.
  for (const { source } of copied) checkReadable(source, report);
  return { copied, withheld: [...withheld] };
}
