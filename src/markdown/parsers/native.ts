import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Root } from 'mdast';
import { Markers } from '../markers.js';
import { correctedHtml } from './corrections.js';
import { withLineFeeds } from './parser.js';

/** satteri, the optional native parser. Its types are restated here, so that vsite compiles without it. */
export interface NativeParser {
  readonly toHtml: (markdown: string) => string;
  /** Loads what plugins need: a parser that gives remark's syntax tree. */
  readonly loadTreeParser: () => Promise<(markdown: string) => Root>;
}

interface Binding {
  parseToHtml(markdown: string, parseOptions: number): string;
}

interface OptionsModule {
  featuresToNative(features: typeof FEATURES): { parseOptions: number };
}

interface MainModule {
  markdownToMdast(markdown: string, options: { features: typeof FEATURES }): Root;
}

const FEATURES = { gfm: true, frontmatter: false };
const BAR_AFTER_BARE_URL = /\|(?<=(?<!\]\(|="|\/\/)(?:https?:\/\/|www\.)[^\s|]{0,2000}\|)/i;
const TABLE_RULE = /-:?[ \t]*\||\|[ \t]*:?-/;
const FOOTNOTE_IN_BRACKETS =
  /\[\^(?<=\[(?:[^[\]]|\[[^[\]]*\]){0,500}\[\^)(?:[^[\]\s]|(?<=\\)\[){1,999}\](?:[^[\]]|\[[^[\]]*\]){0,500}\]/;
const ALIGN_STYLE = 'text-align';
const ALIGNED_CELL = /<(t[dh]) style="text-align: (\w+)">/g;

/** Gives undefined where the package, or its binary for this platform, is missing. */
export async function loadNative(): Promise<NativeParser | undefined> {
  try {
    const main = pathToFileURL(createRequire(import.meta.url).resolve('satteri'));
    const load = <Module>(path: string): Promise<Module> => import(new URL(path, main).href);
    // The main module takes four times as long to load as these two files. Using them is why the version is pinned.
    const [binding, options] = await Promise.all([
      load<Binding>('../index.js'),
      load<OptionsModule>('./compile-options.js'),
    ]);
    const { parseOptions } = options.featuresToNative(FEATURES);
    const parse = (markdown: string): string => binding.parseToHtml(markdown, parseOptions);
    return {
      toHtml: (markdown) => correctedHtml(withLineFeeds(markdown), (text) => withAlignAttributes(text, parse)),
      async loadTreeParser() {
        const { markdownToMdast } = await load<MainModule>(main.href);
        return (markdown) => markdownToMdast(markdown, { features: FEATURES });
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

/** satteri aligns table cells by a style, and remark by `align`. The styles in raw HTML are hidden meanwhile. */
function withAlignAttributes(markdown: string, parse: (markdown: string) => string): string {
  if (!markdown.includes(':-') && !markdown.includes('-:')) return parse(markdown);
  const align = (styled: string): string => styled.replace(ALIGNED_CELL, '<$1 align="$2">');
  if (!markdown.includes(ALIGN_STYLE)) return align(parse(markdown));
  const hidden = `text${new Markers(markdown).inline(0)}align`;
  return align(parse(markdown.replaceAll(ALIGN_STYLE, hidden))).replaceAll(hidden, ALIGN_STYLE);
}
