import { DiagnosticList } from '../../base/diagnostics/diagnostic-list.js';
import { reportFault } from '../../base/diagnostics/fault.js';
import { SourceText } from '../../base/diagnostics/source-text.js';
import { rewriteUrls } from '../../base/html/urls.js';
import { percentDecode } from '../../base/percent-decode.js';
import { createMarkdown, type MarkdownProcessor } from '../../content/markdown/processor.js';
import { PageConversion } from '../conversion.js';
import type { LinkRewriter } from '../links.js';
import { MacroLibrary } from '../macros/library.js';
import { finishMarkdown } from '../markdown/finish.js';
import { GENERATED, withoutMarks } from '../markdown/forms.js';
import { escapeDollars } from '../markdown/math.js';
import type { ImportedPage, ImportedSite, Needs } from '../model.js';
import type { Notes } from '../notes.js';

export interface Bodies {
  readonly bodies: ReadonlyMap<ImportedPage, string>;
  readonly needs: Needs;
  readonly hasMath: boolean;
}

const PLAIN = { highlight: false, parser: 'auto', remarkPlugins: [], rehypePlugins: [] } as const;

/** In two rounds, since what is syntax in one page depends on the macros and formulas of all. */
export async function convertBodies(
  { pages, dialect }: ImportedSite,
  links: LinkRewriter,
  notes: Notes,
  onProgress: (done: number, total: number) => void,
): Promise<Bodies> {
  const needs: Needs = { macros: new MacroLibrary(), params: {} };
  const converted = pages.map((page, index) => {
    const conversion = new PageConversion(page, needs, notes, links);
    onProgress(index >> 1, pages.length);
    return { conversion, text: page.convert(conversion) };
  });

  const hasMath = converted.some(({ conversion }) => conversion.hasMath);
  const anchors = converted.flatMap(({ text }) =>
    Array.from(text.matchAll(/#([^\s#)"'>]+)/g), ([, id]) => percentDecode(id!)),
  );
  const linkedAnchors = new Set(anchors);
  const markdown = await createMarkdown({ ...PLAIN, math: hasMath, macros: needs.macros.names });
  const bodies = new Map<ImportedPage, string>();
  for (const { conversion, text } of converted) {
    const finish = (written: string): string =>
      finishMarkdown(hasMath && !conversion.hasMath ? escapeDollars(written) : written, {
        dialect,
        conversion,
        linkedAnchors,
      });
    let body = conversion.isHtml ? withoutMarks(rewriteUrls(text, conversion.rewriteLink)) : finish(text);
    const fault = !conversion.isHtml && text.includes(`${GENERATED}#`) ? await faultIn(body, markdown) : undefined;
    if (fault !== undefined) {
      body = finish(text.replaceAll(`${GENERATED}#`, '#'));
      conversion.todo(`Its macro calls stand as text, since vsite could not read them where they are: ${fault}`, '\\#');
    }
    bodies.set(conversion.page, body);
    onProgress((pages.length + bodies.size) >> 1, pages.length);
  }
  return { bodies, needs, hasMath };
}

/** A shortcode could start in one block and end in another, and a call cannot. One such page must not stop the build. */
async function faultIn(body: string, markdown: MarkdownProcessor): Promise<string | undefined> {
  const diagnostics = new DiagnosticList();
  try {
    await markdown.compile(new SourceText('page.md', body), 0, { takeTitle: false }, diagnostics.report);
  } catch (thrown) {
    reportFault(thrown, diagnostics.report);
  }
  return diagnostics.errors[0]?.message;
}
