import type { Root as HtmlRoot } from 'hast';
import type { Root } from 'mdast';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { type Processor, unified } from 'unified';
import { VFile } from 'vfile';
import type { PageExtensions } from '../extensions/extensions.js';
import type { Parse } from '../syntax-tree.js';
import { correctedTree } from './corrections.js';
import type { Parser } from './parser.js';
import { PluginRuns } from './plugins.js';
import { prepareTree } from './prepare-tree.js';

const TO_HAST = { allowDangerousHtml: true };
/** The entities that satteri writes. */
const TO_HTML = { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } };

/** The pipeline that defines the result and hosts plugins. It parses natively unless a plugin adds syntax. */
export async function createUnifiedParser(
  remarkPlugins: readonly unknown[],
  rehypePlugins: readonly unknown[],
  native: Parser | undefined,
): Promise<Parser> {
  const plain = unified().use(remarkParse).use(remarkGfm).use(remarkRehype, TO_HAST).use(rehypeStringify, TO_HTML);
  const parse: Parse = native?.parse ?? ((markdown) => correctedTree(markdown, (text) => plain.parse(text)));
  const toHtml: Parser['toHtml'] = (markdown, extensions) => {
    const tree = plain.runSync(parse(markdown));
    extensions?.read(tree)?.(tree);
    return withLastLineEnd(plain.stringify(tree));
  };
  if (remarkPlugins.length + rehypePlugins.length === 0) return { parse, toHtml };

  const runs = new PluginRuns();
  const full = unified() as Processor;
  let ownSyntax: unknown[] = [];
  full.use(remarkParse).use(remarkGfm);
  full.use(() => void (ownSyntax = syntaxOf(full)));
  runs.attach(full, 'remarkPlugins', remarkPlugins);
  full.use(remarkRehype, TO_HAST);
  const rewrites = new WeakMap<VFile, ReturnType<PageExtensions['read']>>();
  full.use(() => (tree, file) => {
    const page = runs.pageOf(file);
    rewrites.set(file, page.extensions?.read(tree as HtmlRoot));
    if (rehypePlugins.length > 0) prepareTree(tree as HtmlRoot, page, (root) => plain.stringify(root));
  });
  runs.attach(full, 'rehypePlugins', rehypePlugins);
  full.use(() => (tree, file) => rewrites.get(file)?.(tree as HtmlRoot));
  full.use(rehypeStringify, TO_HTML);
  runs.setUp(full);

  // Where the user lists remark-gfm, unified gives the options to ours.
  const hasGfmOptions = full.attachers.some(([plugin, options]) => plugin === remarkGfm && options !== undefined);
  const isPlainSyntax = !hasGfmOptions && syntaxOf(full).every((value, index) => value === ownSyntax[index]);
  const ofPlugins = full.parser!;
  full.parser = (markdown, file) =>
    isPlainSyntax ? parse(markdown) : correctedTree(markdown, (text) => ofPlugins(text, file));
  return {
    parse: (markdown) => full.parse(markdown) as Root,
    toHtml: native?.toHtml ?? toHtml,
    runPlugins: async (page, path, report) =>
      withLastLineEnd(await runs.process(full, new VFile({ path, value: page.body.text }), page, report)),
  };
}

/** What changes when a plugin extends or replaces the parser. */
function syntaxOf(processor: Processor): unknown[] {
  const { micromarkExtensions, fromMarkdownExtensions } = processor.data();
  return [micromarkExtensions?.length, fromMarkdownExtensions?.length, processor.parser];
}

function withLastLineEnd(html: string): string {
  return html === '' || html.endsWith('\n') ? html : `${html}\n`;
}
