// Jekyll's own Liquid tags, and those of its plugins.
import { posix } from 'node:path';
import { escapeHtml } from '../../../base/html/escape.js';
import type { Shortcode, Variables } from '../../macros/library.js';
import { convertShortcode } from '../../macros/shortcodes.js';
import { translateTemplate } from '../../macros/translate.js';
import { alert, type Argument, call, dedent, fence, isAlertName, trimLines } from '../../markdown/forms.js';
import type { Conversion } from '../../model.js';
import { quote } from '../../notes.js';
import { stemOf } from '../../source/addresses.js';
import type { SourceFolder } from '../../source/source-folder.js';
import type { Table } from '../../source/values.js';

/** One use of a tag. */
export interface TagUse {
  readonly name: string;
  readonly args: string;
  /** Already rendered. Undefined where the tag has no end tag. */
  readonly body: string | undefined;
  /** Undefined in a file that is no page, such as a style sheet. */
  readonly conversion: Conversion | undefined;
  /** Whether vsite would read a call or a Markdown block here. */
  readonly isInMarkdown: boolean;
  readonly isTopLevel: boolean;
  /** Whether it ends in `-%}`, which takes away the line end after it. */
  readonly trimsAfter: boolean;
  /** The value of a Liquid expression. */
  readonly evaluate: (expression: string) => unknown;
  readonly render: (template: string, variables?: Table) => string;
  /** Marks text that must stand apart from the lines around it. */
  readonly block: (text: string) => string;
}

const ARGUMENT = /(?:([\w-]+)\s*[=:]\s*(?!\/\/))?(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s,]+))/g;

function argumentsOf(
  args: string,
  readBare: (word: string) => unknown,
): { positional: unknown[]; named: Map<string, unknown> } {
  const positional: unknown[] = [];
  const named = new Map<string, unknown>();
  for (const [, key, double, single, bare] of args.matchAll(ARGUMENT)) {
    const value = (double ?? single)?.replace(/\\(["'])/g, '$1') ?? readBare(bare!);
    if (key === undefined) positional.push(value);
    else named.set(key, value);
  }
  return { positional, named };
}

function isArgument(value: unknown): value is Argument {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

function shortcodeOf(
  name: string,
  positional: readonly unknown[],
  named: ReadonlyMap<string, unknown>,
  body?: string,
): Shortcode {
  const scalars = [...named].filter((entry): entry is [string, Argument] => isArgument(entry[1]));
  return { name, positional: positional.filter(isArgument), named: new Map(scalars), body };
}

export function highlight({ args, body = '', isInMarkdown, block }: TagUse): string {
  const [language = '', ...options] = args.trim().split(/\s+/);
  if (!isInMarkdown)
    return `<pre><code class="language-${escapeHtml(language)}">${escapeHtml(trimLines(body))}</code></pre>`;
  const marked = /(?:mark|hl)_lines="([\d ]+)"/.exec(args)?.[1];
  const info = [
    language,
    ...(options.some((it) => it.startsWith('linenos')) ? ['linenos'] : []),
    ...(marked ? [`hl_lines="${marked}"`] : []),
  ];
  return block(fence(info.join(' '), dedent(body)));
}

export function pluginTag(use: TagUse): string {
  const { name, args, body, conversion } = use;
  if (conversion === undefined) return body ?? '';
  const { positional, named } = argumentsOf(use.render(args), (word) => word);
  return use.block(
    convertShortcode(shortcodeOf(name, positional, named, body), { origin: `the Liquid tag "${name}"` }, conversion),
  );
}

/** An include becomes a macro where its template is simple. Else its result takes its place. */
export function include(use: TagUse, source: SourceFolder, folder: string): string {
  const { conversion } = use;
  const [, written = '', rest = ''] = /^((?:\{\{.*?\}\}|\S)+)([^]*)$/.exec(use.args.trim()) ?? [];
  const name = use.render(written).replace(/^["']|["']$/g, '');
  const { named } = argumentsOf(rest, use.evaluate);
  const template = source.text(posix.join(folder, name));
  const shortcode = shortcodeOf(posix.basename(stemOf(name)), [], named);
  const origin = `the include "${name}"`;

  if (conversion && use.isInMarkdown) {
    const text = named.get('content');
    if (isAlertName(shortcode.name) && typeof text === 'string')
      return use.block(alert(shortcode.name, undefined, text));
    if (shortcode.name === 'toc') return use.block(call('toc'));
  }
  if (template === undefined) {
    if (conversion === undefined) throw new Error(`there is no include ${name}`);
    return use.block(convertShortcode(shortcode, { origin }, conversion));
  }
  // The template's own last line end then keeps the next block apart.
  const lineEnd = use.trimsAfter && template.endsWith('\n') ? '\n' : '';
  const isPlainHtml = /\.(?:html|svg)$/.test(name) && /^\s*[<{]/.test(template) && !/\smarkdown=/.test(template);
  if (conversion && use.isInMarkdown && use.isTopLevel && isPlainHtml && shortcode.named.size === named.size) {
    const translate = (variables: Variables): string | undefined =>
      translateTemplate(template, (expression) => /^include\.([\w-]+)$/.exec(expression)?.[1], variables);
    const holdsMarkup = [...named.values()].some((value) => /[<*`]|\]\(/.test(String(value)));
    const { macros } = conversion.needs;
    if (!holdsMarkup && macros.isTranslated(name, { origin, translate }))
      return macros.call(shortcode, { origin, translate }) + lineEnd;
  }
  const result = use.render(template, { include: Object.fromEntries(named) });
  if (use.isTopLevel)
    conversion?.changed(`${quote(name)} is no longer included: what it gave at the import stands here.`, result);
  return isPlainHtml ? result.trim() + lineEnd : result;
}
