import { warning } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { didYouMean } from '../base/diagnostics/nearest-name.js';
import { isList, isPaginated, isWholeDocument, type Page } from '../site/model.js';
import { escapingFor, type Format } from '../theme/escaping/formats.js';
import { rebaseFor } from './base-path.js';
import type { RenderContext, TemplateValues } from './render-context.js';

export const NO_LAYOUT = 'none';
const FOREIGN_EXTENSION = /\.(?:html|njk|liquid|hbs|ejs|pug|j2|jinja)$/;

/** The name of a page's layout. Undefined where the body is the whole page. An unknown `layout` is reported, and falls back. */
export function layoutOf(page: Page, { theme, report }: RenderContext): string | undefined {
  const { entry } = page;
  const wanted = entry?.source.fields.layout?.replace(/^layouts\/|\.vm$/g, '');
  if (wanted !== undefined && theme.layouts.has(wanted)) return wanted;
  const name = wanted?.replace(FOREIGN_EXTENSION, '');
  if (name !== undefined && theme.layouts.has(name)) return name;
  if (wanted === NO_LAYOUT || (entry && isWholeDocument(entry))) return undefined;

  const ofKind = isList(page) || isPaginated(page) ? 'list' : 'page';
  const usual = page.kind === 'home' && theme.layouts.has('home') ? 'home' : ofKind;
  if (entry && name !== undefined) {
    const choices = [...theme.layouts].filter((layout) => !layout.includes('.')).sort();
    const suggestion = didYouMean(name, choices);
    report(
      warning('unknown-layout', `There is no layout "${wanted}", so layouts/${usual}.vm was used.`, {
        at: entry.source.placeOf('layout'),
        hint: suggestion ?? `Make theme/layouts/${name}.vm, or choose one of: ${choices.join(', ')}.`,
        // Pages from another generator name its layouts, such as "post", and the usual layout suits them.
        isSuspicion: suggestion === undefined,
      }),
    );
  }
  return usual;
}

/** Renders `layouts/<name>.vm`, with escaping. */
export function renderLayout(
  name: string,
  context: TemplateValues,
  ctx: RenderContext,
  format: Format = name.endsWith('.xml') ? 'xml' : 'html',
): string {
  const { theme, report } = ctx;
  const template = theme.layouts.has(name) ? theme.runtime.template(`layouts/${name}.vm`) : undefined;
  if (template) return template.render(context, escapingFor(format, report, rebaseFor(ctx)));
  throw new Fault('missing-template', `The theme has no layouts/${name}.vm.`, {
    at: theme.layers[0]?.dir,
    hint: 'Make that file, or put { "extends": "default" } in the theme\'s theme.json.',
  });
}
