// Syntax of other template languages that is plain text to VTL, and so would be published without a word.
import { FOREIGN_DIRECTIVES } from '../../base/diagnostics/hints/directives.js';
import { hintIn } from '../../base/diagnostics/hints/table.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import { perSource } from '../per-source.js';
import type { PlacedProblem } from '../runtime/program.js';
import { type Span, spansWithin } from '../syntax/ast.js';
import { isOfOtherFormat, surroundingsOf } from '../syntax/surroundings.js';

const REFERENCE = String.raw`\$!?(?:page|site|data)(?:\.\w+)*`;
const FILTERS =
  'upcase|downcase|escape|safe|safeHTML|strip_html|striptags|markdownify|slugify|relative_url|absolute_url|' +
  'upper|lower|capitalize|urlize|plainify|jsonify|relURL|absURL';

const PRINTS_VALUE = 'A reference prints a value: $page.title, $page.content.';

/** What to look for, and what to write instead. */
const FOREIGN: readonly (readonly [pattern: string, instead: string])[] = [
  [
    String.raw`\{%-?\s*[a-z][^%\n]{0,200}%\}|\{\{-?\s*(?:range|partial|template|block|define|with) [^{}\n]{0,200}\}\}`,
    'A directive starts with #: #if($x) … #end, #foreach($item in $list) … #end, #parse("partials/head.vm").',
  ],
  [
    String.raw`\{\{-?\s*(?:(?:site|page)\.\w|\.[A-Z]|content\s*(?=[|}]))[^{}\n]{0,200}\}\}|<%[=-] *(?:site|page)\.[^%\n]{0,200}%>`,
    PRINTS_VALUE,
  ],
  [String.raw`\$\{ +(?:page|site|data)\.[\w.]+ *\}`, 'Leave out the spaces, as in ${page.title}.'],
  [String.raw`\?\.(?<=${REFERENCE}\?\.)[a-z]\w*`, 'Write a plain dot, and $! where the value may be absent.'],
  [
    String.raw`\|(?<=${REFERENCE} ?\|) ?(?:(?:${FILTERS})\b|(?:date|default|truncate)(?=[:(]))`,
    'VTL has no filters. Call a method, as in $name.toUpperCase(), or pass the value to a tool or a macro.',
  ],
  [String.raw`if(?<=#else if) ?\((?=!?\$)`, 'Write #elseif, as one word.'],
  [
    String.raw`\{\{(?=#(?:each|unless|with) )`,
    'A directive has no brackets round it: #foreach($item in $list) … #end.',
  ],
  [String.raw`"(?<=#include ")[\w./-]+"`, 'Write it with parentheses: #parse("partials/head.vm").'],
  [String.raw`#set +(?=\$\w+ *=)`, 'Write it with parentheses: #set($name = "value").'],
  [String.raw`#continue(?<=(?:^|[)\s])#continue)(?=#|[ \t]*$)`, hintIn(FOREIGN_DIRECTIVES, 'continue')!],
  [String.raw`#raw(?=[ \t]*$[^]*?#endraw)`, hintIn(FOREIGN_DIRECTIVES, 'raw')!],
];
/** Comments, text that is marked as such, examples, and what a script in the browser may take as its own template. */
const SKIPPED = String.raw`##.*|#\*[^]*?(?:\*#|(?![^]))|#\[\[[^]*?(?:\]\]#|(?![^]))|<(?<tag>script|template|pre|code)\b[^]*?(?:</\k<tag>|(?![^]))`;
const ANY = new RegExp(`${FOREIGN.map(([pattern]) => `(${pattern})`).join('|')}|${SKIPPED}`, 'gm');
const VALUE_KIND = FOREIGN.findIndex(([, instead]) => instead === PRINTS_VALUE);
/** A script of any other type may be a template for the browser. */
const JAVASCRIPT = /^<script(?![^>]*\stype=(?!["']?(?:module|\w+\/javascript|application\/ld\+json)))/;
/** A whole value, as in `url = "{{ page.url }}"`. A browser's template in a string has markup before its braces. */
const IN_SCRIPT = /#\[\[[^]*?\]\]#|##.*|#\*[^]*?\*#|(?<=[=:(,]\s*["']?)\{\{-?\s*(?:site|page)\.\w[^{}\n]{0,200}\}\}/g;
/** A template of another kind of file, such as `ci.yml.vm`, may be meant to print any of this. These kinds seldom are. */
const SEARCHED_FORMAT = /\.(?:json|webmanifest|txt)\.vm$/;
/** The marks of Vue and Angular. Such a page may have a `page` or a `content` of its own in the browser. */
const RUNS_IN_BROWSER = /\s(?:v|ng)-[a-z][\w:.-]*=|\s(?:v-cloak|ng-app)\b|\bcreateApp\(|\bnew Vue\(/;

const foundIn = perSource((source: SourceText) =>
  source.path.endsWith('.vm') && (!isOfOtherFormat(source) || SEARCHED_FORMAT.test(source.path)) ? search(source) : [],
);

/** What a piece of a template's text holds of that. Only the first of each kind counts. */
export function foreignTextIn(source: SourceText, span: Span): PlacedProblem[] {
  const seen = new Set<string>();
  return spansWithin(foundIn(source), span).filter(({ problem: { hint, isSuspicion } }) => {
    const kind = `${isSuspicion} ${String(hint)}`;
    return !seen.has(kind) && seen.add(kind);
  });
}

function search(source: SourceText): (PlacedProblem & Span)[] {
  const { text } = source;
  let runsInBrowser: boolean | undefined;
  return [...text.matchAll(ANY)].flatMap((match) => {
    const inScript = JAVASCRIPT.test(match[0]) ? valueInScript(match[0]) : undefined;
    const kind = inScript ? VALUE_KIND : FOREIGN.findIndex((_, index) => match[index + 1] !== undefined);
    if (kind === -1) return [];
    const written = (inScript ?? match)[0].trimEnd();
    const place = source.at(match.index + (inScript?.index ?? 0), written.length);
    const message = `This is not VTL, so it is printed as text: ${written}`;
    const hint = `${FOREIGN[kind]![1]}\nTo keep the text, put it in #[[…]]#.`;
    const end = place.offset + written.length;
    // An example of prose is the title `$page.title | safe travels`.
    const mayBeProse = written.startsWith('|') && /^ [a-z]/i.test(text.slice(end, end + 2));
    const mayBeMeant = mayBeProse || (written.startsWith('{{') && (runsInBrowser ??= RUNS_IN_BROWSER.test(text)));
    const isSetApart = !inScript && !isOfOtherFormat(source) && ['code', 'comment'].includes(surroundingsOf(place));
    const isSuspicion = mayBeMeant || isSetApart || source.path.endsWith('.txt.vm');
    // A match belongs to the piece of text in which it starts.
    const span = { start: place.offset, end: place.offset + 1 };
    return { ...span, place, problem: { code: 'foreign-syntax', message, hint, isSuspicion } };
  });
}

function valueInScript(script: string): RegExpExecArray | undefined {
  return [...script.matchAll(IN_SCRIPT)].find(([found]) => found.startsWith('{'));
}
