import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Element, ElementContent, Root as HtmlRoot } from 'hast';
import type { Root } from 'mdast';
import { lazyRequire } from '../../../base/lazy.js';
import type { Span } from '../../../base/spans.js';
import type { PageExtensions } from '../extensions/extensions.js';
import { spanOf } from '../syntax-tree.js';
import { correctedHtml, correctedTree } from './corrections.js';
import type { Parser } from './parser.js';

// satteri, the optional native parser. Its types are restated here, so that vsite compiles without it.

interface Binding {
  parseToHtml(markdown: string, parseOptions: number): string;
}

interface OptionsModule {
  featuresToNative(features: typeof FEATURES): { parseOptions: number };
}

interface MainModule {
  markdownToMdast(markdown: string, options: { features: typeof FEATURES }): Root;
  markdownToHtml(markdown: string, options: { features: typeof FEATURES; hastPlugins: object[] }): { html: string };
}

const FEATURES = { gfm: true, frontmatter: false };
const BAR_AFTER_BARE_URL = /\|(?<=(?<!\]\(|="|\/\/)(?:https?:\/\/|www\.)[^\s|]{0,2000}\|)/i;
const TABLE_RULE = /-:?[ \t]*\||\|[ \t]*:?-/;
const FOOTNOTE_IN_BRACKETS =
  /\[\^(?<=\[(?:[^[\]]|\[[^[\]]*\]){0,500}\[\^)(?:[^[\]\s]|(?<=\\)\[){1,999}\](?:[^[\]]|\[[^[\]]*\]){0,500}\]/;
const ALIGN_STYLE = 'text-align';
const ALIGNED_CELL = /<(t[dh]) style="text-align: (\w+)">/g;

/** Gives undefined where the package, or its binary for this platform, is missing. */
export async function loadNative(): Promise<Parser | undefined> {
  try {
    const main = pathToFileURL(createRequire(import.meta.url).resolve('satteri'));
    const load = <Module>(path: string): Promise<Module> => import(new URL(path, main).href);
    // The main module takes four times as long to load as these two files, so it waits for a page that needs a tree.
    // Using them is why the version is pinned.
    const [binding, { featuresToNative }] = await Promise.all([
      load<Binding>('../index.js'),
      load<OptionsModule>('./compile-options.js'),
    ]);
    const { parseOptions } = featuresToNative(FEATURES);
    const satteri = lazyRequire<MainModule>('satteri');
    const options = { features: FEATURES };
    return {
      parse: (markdown) => correctedTree(markdown, (text) => satteri().markdownToMdast(text, options)),
      toHtml(markdown, extensions) {
        // Only the tree tells the style of a table's cell from one in raw HTML.
        const mixesStyles = markdown.includes(ALIGN_STYLE) && /:-|-:/.test(markdown);
        const tags = [...(extensions?.tags ?? []), ...(mixesStyles ? ['table'] : [])];
        const html = correctedHtml(markdown, (text, restore) => {
          if (tags.length === 0) return binding.parseToHtml(text, parseOptions);
          const element = { filter: tags, visit: visitorOf(extensions, restore, mixesStyles) };
          const hastPlugins = [{ name: 'vsite', options: { position: true }, element }];
          return satteri().markdownToHtml(text, { ...options, hastPlugins }).html;
        });
        return mixesStyles ? html : withAlignAttributes(html, markdown);
      },
    };
  } catch {
    return undefined;
  }
}

/**
 * Whether a page may hold what satteri gets wrong. It loses a link whose text holds a footnote mark, and it lets a bare
 * URL in a table run on over the next `|`, which loses cells.
 */
export function needsRemark(markdown: string): boolean {
  if (markdown.includes('[^') && FOOTNOTE_IN_BRACKETS.test(markdown)) return true;
  return markdown.includes('|') && BAR_AFTER_BARE_URL.test(markdown) && TABLE_RULE.test(markdown);
}

/** Rewrites each outermost element that an extension asks for. A tree of the whole page would take several times as long. */
function visitorOf(
  extensions: PageExtensions | undefined,
  restore: (node: Element) => Element,
  alignsCells: boolean,
): (node: Element) => Element | undefined {
  let done: Span = { start: 0, end: 0 };
  return (node) => {
    const { start, end } = spanOf(node);
    if (start >= done.start && end <= done.end) return undefined;
    done = { start, end };
    const tree: HtmlRoot = { type: 'root', children: [restore(copyOf(node))] };
    const rewrite = extensions?.read(tree);
    if (!rewrite && !alignsCells) return undefined;
    alignCells(tree);
    rewrite?.(tree);
    return tree.children[0] as Element;
  };
}

/** A visitor's nodes are read-only. */
function copyOf<Node extends ElementContent>(node: Node): Node {
  if (node.type !== 'element') return { ...node };
  const { tagName, properties, children, position, data } = node;
  return {
    type: 'element',
    tagName,
    properties: { ...properties },
    children: children.map(copyOf),
    position,
    data,
  } as Node;
}

/** satteri aligns table cells by a style, and remark by `align`. */
function alignCells({ children }: HtmlRoot | Element): void {
  for (const child of children) {
    if (child.type !== 'element') continue;
    const { style } = child.properties;
    if (typeof style === 'string') child.properties = { align: style.slice(`${ALIGN_STYLE}: `.length) };
    alignCells(child);
  }
}

function withAlignAttributes(html: string, markdown: string): string {
  return markdown.includes(':-') || markdown.includes('-:') ? html.replace(ALIGNED_CELL, '<$1 align="$2">') : html;
}
