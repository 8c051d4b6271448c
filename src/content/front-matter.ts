import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import type { Place } from '../base/diagnostics/source-text.js';
import { escapeRegExp } from '../base/text-search.js';
import { parseJson } from './formats/json.js';
import { type Excerpt, type Parsed, type ParsedMap, placeIn } from './formats/parsed.js';
import { parseSimpleToml } from './formats/simple-toml.js';
import { parseSimpleYaml } from './formats/simple-yaml.js';
import { parseToml } from './formats/toml.js';
import { parseYaml } from './formats/yaml.js';
import { maskTypedText, unmask } from './formats/yaml-as-typed.js';
import { commonErrorOnLine } from './formats/yaml-errors.js';
import { type FrontMatterBlock, RULE_HINT } from './front-matter-block.js';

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

/** `tags: a #b` and `episode: Part #5`. The end of the line is a comment to YAML, and may have been meant as text. */
const DOUBTFUL_COMMENT =
  /^(?:tags: +(?=[^\s"'[{|>])(?:[^#\n]* )?(?=#[^\s#])|(?!weight:)[\w-]+: +(?:[^\s"'[{|>#][^#\n]* )?(?=#\d+(?:\s|$)))/gim;

/** `title: About # in the menu`. The end of the line is taken as text, and may have been meant as a comment. */
const DOUBTFUL_TEXT = /^(?:title|description|summary): +\S.*? (?=# \D)/gim;

/** The keys and values of a block. Throws a Fault where it is not a mapping in one of the three formats. */
export function parseFrontMatter(block: FrontMatterBlock, report: Report): ParsedMap {
  const simple = FAST_PATHS.get(block.language)?.(block.text);
  if (simple !== undefined) return simple;
  if (PARSERS.get(block.language) !== parseYaml) return asMapping(parseInFull(block), block);
  const masked = { ...block, text: maskTypedText(block) };
  const parsed = asMapping(unmask(parseSimpleYaml(masked.text) ?? parseInFull(masked)), masked);
  if (block.text.includes('#')) warnOfComments(parsed, block, masked.text, report);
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
  const { language } = block;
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
  return parse(block);
}

function asMapping(parsed: Parsed, block: FrontMatterBlock): ParsedMap {
  if (parsed === null || parsed instanceof Map) return parsed ?? new Map();
  const at = placeIn(block, block.text.search(/^ *[^\s#]/m));
  const message = `Front matter must be "key: value" lines, but this is ${Array.isArray(parsed) ? 'a list' : 'text'}.`;
  throw commonErrorOnLine(at, block) ?? new Fault('invalid-front-matter', message, { at, hint: RULE_HINT });
}

/** Only its writer knows whether a `#` starts a comment, so each of these is a suspicion. */
function warnOfComments(parsed: ParsedMap, block: FrontMatterBlock, masked: string, report: Report): void {
  const suspect = (index: number, message: string, hint: string): void =>
    report(warning('ambiguous-front-matter', message, { at: placeIn(block, index), hint, isSuspicion: true }));
  const hint = 'If it is text, put the whole value in quotes. If it is a comment, give it a line of its own.';
  for (const { 0: before, index } of masked.matchAll(DOUBTFUL_COMMENT))
    suspect(index + before.length, 'This was read as a comment, so it is not part of the value.', hint);
  for (const { 0: before, index } of block.text.matchAll(DOUBTFUL_TEXT)) {
    if (masked[index + before.length] !== '#')
      suspect(index + before.length, 'This looks like a comment, but was read as part of the value.', hint);
  }
  // A heading is a comment to YAML: between two rules, or where a rule further down closes forgotten front matter.
  const heading = block.text.search(parsed.size === 0 && !/[:=]/.test(block.text) ? /#/ : /(?<=\n\n)#+ [^:\n]*\n\n+$/);
  if (heading < 0) return;
  const message = 'This was read as a comment in front matter, so it is not shown.';
  suspect(heading, message, `End the front matter above any heading. ${RULE_HINT}`);
}
