import { join } from 'node:path';
import type { SourceFile } from '../content/files.js';
import { type Report, warning } from '../diagnostics/diagnostic.js';
import { isFile } from '../util/file-stats.js';
import type { Layer } from './theme-json.js';

const USUAL_LAYOUTS = ['page', 'list', 'home'];
const OTHER_TEMPLATE = new RegExp(`^(${USUAL_LAYOUTS.join('|')})\\.(?:html?|vtl|njk|liquid)$`);

/** Warns of a layout that is never read, as its folder or its extension is that of another generator. */
export function warnOfMisplacedLayouts(
  root: string,
  layers: readonly Layer[],
  layoutsByLayer: readonly (readonly SourceFile[])[],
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
        }),
      );
    }
  }
  if (layers.some(({ dir }) => dir === root)) return;
  const at = USUAL_LAYOUTS.map((layout) => join(root, 'layouts', `${layout}.vm`)).find(isFile);
  if (at !== undefined)
    report(
      warning('unused-file', 'This file is not used: layouts belong to a theme.', {
        at,
        hint: 'Move the folder to theme/layouts/.',
      }),
    );
}
