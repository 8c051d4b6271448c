import { join } from 'node:path';
import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { isFile } from '../base/file-stats.js';
import type { Config } from '../config/config.js';
import type { SourceFile } from '../content/files.js';
import type { LayeredFiles } from './layered-files.js';
import type { Layer } from './theme-json.js';

const USUAL_LAYOUTS = ['page', 'list', 'home'];
const OTHER_TEMPLATE = new RegExp(`^(${USUAL_LAYOUTS.join('|')})\\.(?:html?|vtl|njk|liquid)$`);

/** Reports a layout that is never read, as its folder or its extension is that of another generator. */
export function warnOfMisplacedLayouts(
  { root, contentDir }: Config,
  layers: readonly Layer[],
  layoutsByLayer: readonly (readonly SourceFile[])[],
  themeFiles: LayeredFiles,
  report: Report,
): void {
  for (const files of layoutsByLayer) {
    for (const { name, path } of files) {
      const layout = OTHER_TEMPLATE.exec(name)?.[1];
      if (layout === undefined || files.some((file) => file.name === `${layout}.vm`)) continue;
      report(
        warning('unused-file', 'This file is not used: a layout must end in .vm.', {
          at: path,
          hint: `Name it ${layout}.vm.`,
          // A template may #include or #parse it.
          isSuspicion: themeFiles.templates().some(({ text }) => text.includes(`layouts/${name}`)),
        }),
      );
    }
  }
  const folder = join(root, 'layouts');
  if ([contentDir, ...layers.map(({ dir }) => dir)].some((dir) => dir === root || dir === folder)) return;
  const misplaced = USUAL_LAYOUTS.map((layout) => `${layout}.vm`).filter((name) => isFile(join(folder, name)));
  if (misplaced.length > 0)
    report(
      warning('unused-file', 'This file is not used: layouts belong to a theme.', {
        at: join(folder, misplaced[0]!),
        hint: 'Move the folder to theme/layouts/.',
        // Where the site's theme has the same layouts, these may be old copies.
        isSuspicion: misplaced.every((name) => isFile(join(root, 'theme', 'layouts', name))),
      }),
    );
}
