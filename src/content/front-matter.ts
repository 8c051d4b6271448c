import type GrayMatter from 'gray-matter';
import { type Report, warning } from '../diagnostics/diagnostic.js';
import { Fault } from '../diagnostics/fault.js';
import type { Place } from '../diagnostics/source-text.js';
import { lazyRequire } from '../util/lazy.js';
import { escapeRegExp } from '../util/text-search.js';
import { parseJson } from './formats/json.js';
import { type Excerpt, type Parsed, type ParsedMap, placeIn } from './formats/parsed.js';
import { parseSimpleToml } from './formats/simple-toml.js';
import { parseSimpleYaml } from './formats/simple-yaml.js';
import { parseToml } from './formats/toml.js';
import { parseYaml } from './formats/yaml.js';
import { commonErrorOnLine, quoteIt } from './formats/yaml-errors.js';
import { type FrontMatterBlock, RULE_HINT } from './front-matter-block.js';

const grayMatter = lazyRequire<typeof GrayMatter>('gray-matter');

const PARSERS = new Map<string, (excerpt: Excerpt) => Parsed>([
  ['yaml', parseYaml],
  ['yml', parseYaml],
  ['toml', parseToml],
  ['json', parseJson],
]);

const FAST_PATHS = new Map<string, (text: string) => ParsedMap | undefined>([
  ['yaml', parseSimpleYaml],
  ['yml', parseSimpleYaml],
  ['toml', parseSimpleToml],
]);

/** `title: Issue #5` and `color: #fff`: text that YAML takes for a comment. */
const CUT_BY_COMMENT =
  /^((?:title|description|summary|tags): +(?:[^\s"'[{|>#][^#\n]* )?)#[^\s#].*|^( *[\w-]+: +)#[\da-f]{3,8} *$/gim;

/** `title: &nbsp;Hello there`: a first word that YAML takes for an anchor. */
const CUT_BY_ANCHOR = /^((?:title|description|summary): +)&(\S+).*/gim;

/** The keys and values of a block. Throws a Fault where it is not a mapping in one of the three formats. */
export function parseFrontMatter(block: FrontMatterBlock, report: Report): ParsedMap {
  const isYaml = PARSERS.get(block.language) === parseYaml;
  const parsed = FAST_PATHS.get(block.language)?.(block.text) ?? parseInFull(block) ?? new Map();
  if (!(parsed instanceof Map)) throw notAMapping(parsed, block);
  if (isYaml && block.text.includes('#')) warnOfComments(parsed, block, report);
  if (isYaml && block.text.includes('&')) warnOfAnchors(block, report);
  return parsed;
}

/** The value of a key, or the key where its value starts on a later line. */
export function findKey(block: Excerpt, key: string): Place | undefined {
  const name = escapeRegExp(key);
  const entries = new RegExp(String.raw`(^[ \t]*|[{,][ \t]*)(["']?${name}["']?[ \t]*[:=][ \t]*)(?=(.*))`, 'gim');
  // A key of the same name may be nested in another, so the least indented one is taken.
  const indent = ([, before]: RegExpExecArray): number => (/[{,]/.test(before!) ? block.text.length : before!.length);
  const otherCase = (match: RegExpExecArray): number => (match[2]!.includes(key) ? 0 : 1);
  const [match] = [...block.text.matchAll(entries)].sort(
    (a, b) => indent(a) - indent(b) || otherCase(a) - otherCase(b),
  );
  if (match === undefined) return undefined;
  const value = match[3]!.trimEnd();
  if (value === '') return placeIn(block, match.index + match[1]!.length, key.length);
  return placeIn(block, match.index + match[0].length, value.length);
}

function parseInFull(block: FrontMatterBlock): Parsed {
  const { language, fences } = block;
  const parse = PARSERS.get(language);
  if (parse === undefined) {
    throw new Fault(
      'invalid-front-matter',
      `Front matter cannot be written in "${language}": it is only read, never run.`,
      {
        at: block.opening,
        hint: 'Write it in YAML between --- lines, in TOML between +++ lines, or in JSON.',
      },
    );
  }
  // gray-matter takes 30 ms to load its own YAML parser, which a site in TOML or JSON does not need.
  if (fences === undefined || parse !== parseYaml) return parse(block);

  // gray-matter is given the exact fences and a known language, so it can neither stop at a line that only starts
  // like a fence nor reach its own engines, one of which runs JavaScript.
  const [opening, closing] = [fences[0], `${fences[1]}\n`];
  const engine = (matter: string): object => ({ parsed: parse({ ...block, text: `${matter.slice(1)}\n` }) });
  const { data } = grayMatter()(`${opening}\n${block.text}${closing}`, {
    delimiters: [opening, closing],
    language,
    engines: { [language]: engine },
  });
  return (data as { parsed?: Parsed }).parsed ?? null;
}

function notAMapping(parsed: Parsed, block: FrontMatterBlock): Fault {
  const at = placeIn(block, block.text.search(/^ *[^\s#]/m));
  const message = `Front matter must be "key: value" lines, but this is ${Array.isArray(parsed) ? 'a list' : 'text'}.`;
  return commonErrorOnLine(at) ?? new Fault('invalid-front-matter', message, { at, hint: RULE_HINT });
}

function warnOfComments(parsed: ParsedMap, block: FrontMatterBlock, report: Report): void {
  for (const { 0: line, 1: text, 2: color, index } of block.text.matchAll(CUT_BY_COMMENT)) {
    const kept = (text ?? color)!.length;
    const at = placeIn(block, index + kept, line.length - kept);
    report(
      warning('yaml-text-lost', 'YAML reads this as a comment, so it is not part of the value.', {
        at,
        hint: quoteIt(line),
      }),
    );
  }
  // A heading is a comment to YAML: between two rules, or where a rule further down closes forgotten front matter.
  const heading = parsed.size === 0 && !/[:=]/.test(block.text) ? /#/ : /(?<=\n\n)#+ [^:\n]*\n\n+$/;
  if (heading.test(block.text)) {
    const hint = `End the front matter above any heading. ${RULE_HINT}`;
    const at = placeIn(block, block.text.search(heading));
    report(warning('yaml-text-lost', 'This was read as a comment in front matter, so it is not shown.', { at, hint }));
  }
}

function warnOfAnchors(block: FrontMatterBlock, report: Report): void {
  for (const { 0: line, 1: key = '', 2: name = '', index } of block.text.matchAll(CUT_BY_ANCHOR)) {
    if (block.text.includes(`*${name}`)) continue;
    const at = placeIn(block, index + key.length, name.length + 1);
    report(
      warning('yaml-text-lost', 'YAML reads this as an anchor, so it is not part of the value.', {
        at,
        hint: quoteIt(line),
      }),
    );
  }
}
