import { rewriteUrls } from '../../html/urls.js';
import { percentDecode } from '../../util/percent-decode.js';
import { Conversion, type Needs } from '../conversion.js';
import type { LinkRewriter } from '../links.js';
import { MacroLibrary } from '../macros/library.js';
import { finishMarkdown } from '../markdown/finish.js';
import { withoutMarks } from '../markdown/forms.js';
import { escapeDollars } from '../markdown/math.js';
import type { ImportedPage, ImportedSite } from '../model.js';
import type { Notes } from '../notes.js';

export interface Bodies {
  readonly bodies: ReadonlyMap<ImportedPage, string>;
  readonly needs: Needs;
  readonly hasMath: boolean;
}

/** In two rounds, since what is syntax in one page depends on the macros and formulas of all. */
export function convertBodies(
  { pages, dialect }: ImportedSite,
  links: LinkRewriter,
  notes: Notes,
  onProgress: (done: number, total: number) => void,
): Bodies {
  const needs: Needs = { macros: new MacroLibrary(), params: {} };
  const converted = pages.map((page, index) => {
    const conversion = new Conversion(page, needs, notes, links);
    onProgress(index >> 1, pages.length);
    return { conversion, text: page.convert(conversion) };
  });

  const hasMath = converted.some(({ conversion }) => conversion.hasMath);
  const anchors = converted.flatMap(({ text }) =>
    Array.from(text.matchAll(/#([^\s#)"'>]+)/g), ([, id]) => percentDecode(id!)),
  );
  const linkedAnchors = new Set(anchors);
  const bodies = converted.map(({ conversion, text }, index) => {
    onProgress((pages.length + index + 1) >> 1, pages.length);
    const body = conversion.isHtml
      ? withoutMarks(rewriteUrls(text, conversion.rewriteLink))
      : finishMarkdown(hasMath && !conversion.hasMath ? escapeDollars(text) : text, {
          dialect,
          conversion,
          linkedAnchors,
        });
    return [conversion.page, body] as const;
  });
  return { bodies: new Map(bodies), needs, hasMath };
}
