import type { Root as HtmlRoot } from 'hast';
import type { Root } from 'mdast';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { type Processor, unified } from 'unified';
import { VFile } from 'vfile';
import { Fault } from '../../diagnostics/fault.js';
import { markInTree, skipChanged } from '../extensions/in-tree.js';
import { correctedTree } from './corrections.js';
import type { NativeParser } from './native.js';
import { type Parser, type PluginInput, withLineFeeds } from './parser.js';
import { PluginRuns } from './plugins.js';
import { prepareTree } from './prepare-tree.js';

const TO_HAST = { allowDangerousHtml: true };
/** The entities that satteri writes. */
const TO_HTML = { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } };

/** The pipeline that defines the result and hosts plugins. It parses natively unless a plugin adds syntax. */
export async function createUnifiedParser(
  remarkPlugins: readonly unknown[],
  rehypePlugins: readonly unknown[],
  native: NativeParser | undefined,
): Promise<Parser> {
  const plain = unified().use(remarkParse).use(remarkGfm).use(remarkRehype, TO_HAST).use(rehypeStringify, TO_HTML);
  const renderWith =
    (parse: (markdown: string) => Root) =>
    (markdown: string, path?: string): string => {
      try {
        return endLine(plain.stringify(plain.runSync(parse(withLineFeeds(markdown)))));
      } catch (thrown) {
        if (!(thrown instanceof RangeError)) throw thrown;
        const hint = 'Look for a long run of ">", "-", "*" or "[".';
        throw new Fault('markdown-syntax', 'This Markdown is nested too deeply.', { at: path, hint, cause: thrown });
      }
    };
  const renderPlain = native?.toHtml ?? renderWith((markdown) => correctedTree(markdown, (text) => plain.parse(text)));
  if (remarkPlugins.length + rehypePlugins.length === 0) return { render: renderPlain, renderPlain };

  const runs = new PluginRuns();
  const full = unified() as Processor;
  let ownSyntax: unknown[] = [];
  full.use(remarkParse).use(remarkGfm);
  full.use(() => void (ownSyntax = syntaxOf(full)));
  runs.attach(full, 'remarkPlugins', remarkPlugins);
  full.use(remarkRehype, TO_HAST);
  const addStep = (step: (tree: HtmlRoot, page: PluginInput) => void): void =>
    void full.use(() => (tree, file) => step(tree as HtmlRoot, runs.pageOf(file)));
  addStep((tree, { extensions }) => extensions && skipChanged(tree, extensions));
  if (rehypePlugins.length > 0) addStep((tree, page) => prepareTree(tree, page, (root) => plain.stringify(root)));
  runs.attach(full, 'rehypePlugins', rehypePlugins);
  addStep((tree, { extensions }) => extensions && markInTree(tree, extensions));
  full.use(rehypeStringify, TO_HTML);
  runs.setUp(full);

  // Where the user lists remark-gfm, unified gives the options to ours.
  const hasGfmOptions = full.attachers.some(([plugin, options]) => plugin === remarkGfm && options !== undefined);
  const isPlainSyntax = !hasGfmOptions && syntaxOf(full).every((value, index) => value === ownSyntax[index]);
  const parse = isPlainSyntax && native !== undefined ? await native.loadTreeParser() : full.parser!;
  full.parser = (markdown, file) => correctedTree(markdown, (text) => parse(text, file) as Root);
  return {
    render: isPlainSyntax ? renderPlain : renderWith((markdown) => full.parse(markdown) as Root),
    renderPlain,
    async runPlugins(page, path, report) {
      const file = new VFile({ path, value: withLineFeeds(page.body.text) });
      return endLine(await runs.process(full, file, page, report));
    },
  };
}

/** What changes when a plugin extends or replaces the parser. */
function syntaxOf(processor: Processor): unknown[] {
  const { micromarkExtensions, fromMarkdownExtensions } = processor.data();
  return [micromarkExtensions?.length, fromMarkdownExtensions?.length, processor.parser];
}

function endLine(html: string): string {
  return html === '' || html.endsWith('\n') ? html : `${html}\n`;
}
