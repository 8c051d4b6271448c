import { type DefaultTreeAdapterTypes, parseFragment, serialize } from 'parse5';
import type { Diagnostic } from '../../src/base/diagnostics/diagnostic.js';
import { Fault } from '../../src/base/diagnostics/fault.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import type { Fragment } from '../../src/content/markdown/document.js';
import { fill, type Filler } from '../../src/content/markdown/fill.js';
import { createMarkdown, type MarkdownOptions } from '../../src/content/markdown/processor.js';
import { withUnixLineEnds } from '../../src/base/text-files.js';
import { SlotPlaces } from '../../src/content/markdown/slot-places.js';
import { summaryOf } from '../../src/content/markdown/transforms/summary.js';

export const PATH = '/site/content/a.md';

/** Every way from Markdown to HTML. */
export const PIPELINES: [string, Partial<MarkdownOptions>][] = [
  ['the native parser', {}],
  ['remark', { parser: 'remark' }],
  ['the native parser under plugins', { remarkPlugins: [() => () => {}], rehypePlugins: [() => () => {}] }],
];

/** Shows a URL slot as `«url»`, and a call as `⟦call⟧` or `⟦call|body⟧`. */
export const SHOW_SLOTS: Filler = {
  url: ({ url }) => `«${url}»`,
  call: ({ text }, body) => `⟦${text}${body === undefined ? '' : `|${body}`}⟧`,
};

export function show(fragment: Fragment) {
  return fill(fragment, SHOW_SLOTS).replace(/\n+/g, '\n').trim();
}

export function processorWith(options: Partial<MarkdownOptions> = {}) {
  const macros = new Set(['key', 'note', 'figure']);
  return createMarkdown({
    highlight: false,
    math: false,
    parser: 'auto',
    remarkPlugins: [],
    rehypePlugins: [],
    macros,
    ...options,
  });
}

/** Compiles bodies as if they followed three lines of front matter. */
export function compilerWith(options: Partial<MarkdownOptions> = {}) {
  const frontMatter = '---\ndraft: no\n---\n';
  const processor = processorWith(options);
  return async (body: string, takeTitle: boolean | string = true) => {
    const diagnostics: Diagnostic[] = [];
    const source = new SourceText(PATH, frontMatter + withUnixLineEnds(body));
    const document = await (
      await processor
    ).compile(source, frontMatter.length, { takeTitle }, (diagnostic) => diagnostics.push(diagnostic));
    const places = new SlotPlaces(source, frontMatter.length, (await processor).parse);
    const calls = [...(document.calls?.byId.values() ?? [])];
    return {
      document,
      diagnostics,
      html: show(document.body),
      source,
      places,
      calls,
      summary: () => show(summaryOf(document, source)),
    };
  };
}

export async function faultOf(work: Promise<unknown>) {
  const thrown = await work.then(
    () => new Error('Expected a Fault.'),
    (reason) => reason,
  );
  if (!(thrown instanceof Fault)) throw thrown;
  return thrown.diagnostic;
}

/** HTML as a browser reads it. Outside `<pre>`, a run of line ends counts as one. */
export function dom(html: string) {
  const fold = (node: DefaultTreeAdapterTypes.Node) => {
    if ('value' in node) node.value = node.value.replace(/\n+/g, '\n');
    if ('childNodes' in node && node.nodeName !== 'pre') node.childNodes.forEach(fold);
  };
  const fragment = parseFragment(html);
  fold(fragment);
  return serialize(fragment).trim();
}
