// Reports what a page would show as raw syntax: that of other generators, and VTL that Markdown does not run.
import { type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { textOutsideCode } from '../../base/html/text.js';
import { lazy, memoize } from '../../base/lazy.js';
import { type Body, isEscaped, LINE_PREFIX } from './body.js';
import { ALERT_KINDS } from './extensions/alerts.js';

interface ForeignSyntax {
  readonly name: string;
  readonly pattern: string;
  /** How to get the same in vsite. */
  readonly instead: string;
  /** In a heading, vsite reads it as the heading's attributes. */
  readonly isKnownInHeading?: boolean;
  /** Prose may hold it too. */
  readonly isSuspicion?: boolean;
}

const startingLine = (sign: string): string => `${sign}(?<=${LINE_PREFIX}${sign})`;
const USE_MACRO = 'call a macro: #name(…)';
const USE_VALUE = 'write a plain link, ${site.…} or ${page.…}';
const USE_ALERT = 'write an alert: > [!NOTE]';
const USE_HTML = 'write the element as HTML; a heading takes {#id .class}';

const FOREIGN: readonly ForeignSyntax[] = [
  { name: 'Hugo shortcode', pattern: String.raw`\{\{[<%][^{}]{1,999}?[>%]\}\}`, instead: USE_MACRO },
  { name: 'Liquid or Jinja tag', pattern: String.raw`\{%-?\s*[a-z][^]{0,999}?%\}`, instead: USE_MACRO },
  {
    name: 'Liquid or Jinja value',
    pattern: String.raw`\{\{(?<!\$\{\{)-?\s*(?:(?:site|page|config\.extra)\.[a-z_]|[^{}|\n]{1,200}\|\s*(?:relative|absolute)_url)[^{}\n]{0,200}\}\}`,
    instead: USE_VALUE,
  },
  {
    name: 'Liquid or Jinja filter',
    pattern: String.raw`\{\{(?<!\$\{\{)[^{}|\n]{1,200}\|\s*[a-z][^{}\n]{0,200}\}\}`,
    instead: USE_VALUE,
    isSuspicion: true,
  },
  {
    name: 'directive in Markdown',
    pattern: String.raw`#(?<![\w/]#)\{?(?:(?:if|foreach|set)\}? *\( *!?\$|(?:parse|include)\}?\( *["'$]).*`,
    instead: 'put it in a macro and call that, or write the page as a .vm file',
  },
  {
    name: 'value without braces',
    pattern: String.raw`\$!?(?:site|page|data)(?:\.[a-z]\w*)+`,
    instead: 'put it in braces, as in ${page.title}',
    isSuspicion: true,
  },
  { name: 'Zola shortcode', pattern: String.raw`\{\{\s*\w+\(\s*\w+\s*=[^{}]{0,999}\)\s*\}\}`, instead: USE_MACRO },
  {
    name: 'mdBook directive',
    pattern: String.raw`\{\{\s*#(?:include|rustdoc_include|playground|title)\s[^{}\n]*\}\}`,
    instead: USE_MACRO,
  },
  {
    name: 'MkDocs admonition',
    pattern: String.raw`${startingLine('(?:!!!|\\?\\?\\?)')}\+? ?[A-Za-z][\w-]*(?: [a-z-]+){0,2}(?: +".*")?[ \t]*$`,
    instead: USE_ALERT,
  },
  {
    name: 'MkDocs tab',
    pattern: String.raw`${startingLine('===')}[!+]? ".*"`,
    instead: 'put each #@tab("Label") … #end within #@tabs() … #end, not indented, if the theme has them',
  },
  { name: 'MkDocs snippet', pattern: `${startingLine('--8<--')}.*`, instead: USE_MACRO },
  // A dotted name is a module or a class. A container's kind has no dot.
  {
    name: 'API reference of mkdocstrings',
    pattern: String.raw`${startingLine(':::')}[ \t]+\w+(?:\.\w+)+[ \t]*$`,
    instead: 'write the reference as Markdown, since vsite reads no source code',
  },
  { name: '::: container', pattern: String.raw`${startingLine(':::')}:*[ \t]*[A-Za-z{].*`, instead: USE_ALERT },
  {
    name: 'kind of alert',
    pattern: String.raw`\[!(?<=>[ \t]*\[!)(?!(?:${ALERT_KINDS.join('|')})\])[a-z]+\](?![(\[])`,
    instead: `use one of ${ALERT_KINDS.join(', ')}`,
  },
  {
    name: 'attribute list',
    pattern: String.raw`\{:(?:[ \t]*(?:[.#][a-z_]|[\w-]+=)|:\w|(?:no_)?toc\b)[^{}\n]*\}`,
    instead: USE_HTML,
  },
  {
    name: 'attribute list',
    pattern: String.raw`\{(?<=\)\{) ?(?:[.#][a-z]|[a-z-]+=)[^{}\n]*\}`,
    instead: USE_HTML,
    isKnownInHeading: true,
  },
  {
    name: 'table of contents marker',
    pattern: String.raw`\[(?<=^\[)(?:toc|\[_?toc_?\])\][ \t]*$`,
    instead: 'call #toc(), if the theme has it',
  },
];
const ANY_FOREIGN = new RegExp(FOREIGN.map(({ pattern }) => `(${pattern})`).join('|'), 'gim');
/** Much quicker than the whole pattern, and most pages fail it. */
const MAY_BE_FOREIGN =
  /\{[{%:]|\)\{|!!!|\?\?\?|:::|===[!+]? "|8<--|\[!|toc_?\]|#\{?(?:if|foreach|set|parse|include)\}? *\(|\$!?(?:site|page|data)\./i;
/** An HTML page may hold the templates of a script in the browser, which look like the other kinds. */
const IN_HTML_TOO = /^\{(?:%|\{[<%])/;
const LONGEST_QUOTE = 40;

interface Options {
  /** Given where there are plugins. They may have dealt with the syntax, and then it is gone from this. */
  readonly pluginHtml?: string;
  readonly isHtml?: boolean;
}

/** Reports once for all that a page holds, at the first. */
export function reportForeignSyntax(body: Body, report: Report, { pluginHtml, isHtml }: Options): void {
  const { text } = body;
  if (!MAY_BE_FOREIGN.test(text)) return;
  const shown = lazy(() => textOutsideCode(pluginHtml!));
  const isShown = memoize((start: string) => pluginHtml === undefined || shown().includes(start));
  const found = [...text.matchAll(ANY_FOREIGN)].filter((match) => {
    if (syntaxOf(match).isKnownInHeading && body.lineAt(match.index).startsWith('#')) return false;
    if (isHtml ? !IN_HTML_TOO.test(match[0]) : isEscaped(text, match.index)) return false;
    return ['text', 'attribute'].includes(body.kindAt(match.index)) && isShown(match[0].slice(0, 3));
  });
  const first = found.find((match) => !syntaxOf(match).isSuspicion) ?? found[0];
  if (first === undefined) return;

  const { name, instead, isSuspicion } = syntaxOf(first);
  const line = first[0].split(/[\r\n]/)[0]!.trimEnd();
  const quote = line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
  const others = found.length > 1 ? `This file has ${found.length - 1} more like it.\n` : '';
  const hint = `${others}"vsite import" converts another generator's site. By hand, ${instead}. To keep the text, mark it as code.`;
  const details = { at: body.placeOf(first.index, line.length), hint, isSuspicion };
  report(
    warning('foreign-syntax', `vsite does not know this ${name}, so the page shows it as text: ${quote}`, details),
  );
}

function syntaxOf([, ...groups]: RegExpExecArray): ForeignSyntax {
  return FOREIGN[groups.findIndex((group) => group !== undefined)]!;
}
