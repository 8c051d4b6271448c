import { join } from 'node:path';
import { listFiles, type SourceFile } from '../content/files.js';
import type { Report } from '../diagnostics/diagnostic.js';
import { checkReadable } from '../util/file-stats.js';
import type { SiteInputs } from './render-context.js';
import type { CopiedRoute } from './route.js';

export const ASSETS_PATH = '/assets/';

/** The files published as they are: those beside pages, `static/`, then the themes' `static/` and `assets/`, top first. */
export function copiedRoutes(
  { config, model, theme, bundles }: Pick<SiteInputs, 'config' | 'model' | 'theme' | 'bundles'>,
  report: Report,
): CopiedRoute[] {
  const assets = theme.assets.map((files) => files.filter(({ name }) => !bundles?.consumed.has(name.normalize('NFC'))));
  const under =
    (folder: string, fromTheme: boolean) =>
    ({ path, name }: SourceFile): CopiedRoute => ({
      type: 'copy',
      path: folder + name.normalize('NFC'),
      source: path,
      fromTheme,
    });
  const ofThemes = theme.files
    .listByLayer('static', { dotfiles: true })
    .map((files, layer) => [...files.map(under('/', true)), ...assets[layer]!.map(under(ASSETS_PATH, true))]);
  const routes = [
    ...model.attachments.map(({ path, sitePath }): CopiedRoute => ({
      type: 'copy',
      path: sitePath,
      source: path,
      fromTheme: false,
    })),
    ...listFiles(join(config.root, 'static'), { dotfiles: true }, report).map(under('/', false)),
    ...ofThemes.reverse().flat(),
  ];
  // `check` and `serve` do not open these files, and must still report what would fail a build.
  for (const { source } of routes) checkReadable(source, report);
  return routes;
}
