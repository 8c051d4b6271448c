// CommonMark and GFM misread some ordinary text. Neither parser has options for all of it, so it is corrected around
// them: placeholders steer the parser, and are taken out of its result. They are taken out of code and URLs too, so
// nothing here needs to know where code is.
import { lazy } from '../../../base/lazy.js';
import {
  CHINESE_OR_JAPANESE_LETTER,
  FULL_WIDTH_PUNCTUATION,
  mayHoldAsianText,
  SOUTHEAST_ASIAN,
} from '../writing-systems.js';

/** Two rare punctuation marks, so that emphasis next to them works as it does next to `~` and `@`. */
const TILDE = '\u2e1e';
const AT = '\u2e1f';
/** A noncharacter, which both parsers count as a letter. */
const LETTER = '\ufdd0';
/** A `<` ends a bare URL. */
const URL_END = '<\ufdd1';

const ORIGINALS = new Map([
  [TILDE, '~'],
  [AT, '@'],
]);
const ANY_PLACEHOLDER = /[\u2e1e\u2e1f\ufdd0\ufdd1]/;
const IN_RESULT = /[\u2e1e\u2e1f\ufdd0]|(?:<|&lt;)\ufdd1|%E2%B8%9[EF]|%EF%B7%90|%3C%EF%B7%91/gi;
const INSERTED = /\ufdd0|<(?=\ufdd1)|\ufdd1/g;

/** `3~5`, `10kg~20kg`, `5%~10%`, `$5~$9`. */
const RANGE_TILDE = /~(?<=\d[^\s~\\]{0,4}~)(?=[-+*$€£¥₩]{0,2}\d)/g;
/** A pair of single tildes that starts a word or holds one word, or else a tilde inside a word: `Mon~Fri`. */
const PAIR_OR_INNER_TILDE = String.raw`~(?<![\p{L}\p{N}~]~)[^\s~][^~\n]*~|~(?<!~~)[\p{L}\p{N}]+~|(~)(?<=[\p{L}\p{N}]~)(?=[\p{L}\p{N}])`;

/** The `@` and the domain of what GFM takes for a mail address, unless `<` or `mailto:` says that it is one. */
const MAIL_DOMAIN = /@(?<=(?<![\w.+<:-])[\w.+-]{1,200}@)([\w-]+(?:\.[\w-]+)+)(:[\w~])?/g;
const VERSION = /^v?\d+\.(?:\d|x\b)/i;
/** File types that are not also top-level domains. */
const NO_TOP_LEVEL_DOMAIN =
  /\.(?:[a-z]|png|jpe?g|gif|svg|webp|avif|ico|pdf|[cm]?js|tsx?|jsx|json|s?css|html?|xml|ya?ml|txt|t?gz|service|socket)$/i;

const ASIAN_LETTER = String.raw`[${CHINESE_OR_JAPANESE_LETTER}\p{sc=Hangul}${SOUTHEAST_ASIAN}]`;
const PUNCTUATION = String.raw`(?![*~\\])[\p{P}\p{S}]`;
const WIDE = `[${FULL_WIDTH_PUNCTUATION}]`;
const ANY_RUN = String.raw`(?:\*{1,4}|~~)`;
/** One star between full-width brackets and a digit is more often a product: `2*（3+4）*5`. */
const LONG_RUN = String.raw`(?:\*{2,4}|~~)`;
/** The point between punctuation and a run of `*`, where CommonMark wants a space on the run's other side. */
const BEFORE_CLOSING_RUN = String.raw`(?=[*~])(?:(?<=${PUNCTUATION})(?=${ANY_RUN}${ASIAN_LETTER})|(?<=${WIDE})(?=${LONG_RUN}[\p{L}\p{N}]))`;
const AFTER_OPENING_RUN = String.raw`(?<=[*~])(?:(?<=${ASIAN_LETTER}${ANY_RUN})(?=${PUNCTUATION})|(?<=[\p{L}\p{N}]${LONG_RUN})(?=${WIDE}))`;

/** The middle dot is left out: it is common in the addresses of Japanese articles. */
const ENDS_URL = '、。，．：；！？（）［］｛｝〈-】〔-〛“”‘’…｡-､๏๚๛';
/** A URL that its brackets or quotes delimit, or else a bare one up to such punctuation. */
const DELIMITED_OR_BARE_URL = new RegExp(
  String.raw`(?:\]\(|\]:[ \t]*|[<"'=])(?:https?://|www\.)[^\s<>"')]*|(?:https?://|www\.)[^\s<${ENDS_URL}]+(?=([${ENDS_URL}])?)`,
  'gi',
);

let tildes: RegExp | undefined;
let emphasisEdges: RegExp | undefined;

/** Parses to HTML, with the corrections. `restore` gives a node the text and the positions of `markdown`. */
export function correctedHtml(markdown: string, parse: (markdown: string, restore: Restore) => string): string {
  const steered = withPlaceholders(markdown);
  if (steered === markdown) return parse(markdown, (node) => node);
  const restore = lazy(() => restorerOf(steered));
  return withoutPlaceholders(parse(steered, (node) => restore()(node)));
}

/** Parses to a tree, with the corrections. Its text and its positions are those of `markdown`. */
export function correctedTree<Tree>(markdown: string, parse: (markdown: string) => Tree): Tree {
  const steered = withPlaceholders(markdown);
  return steered === markdown ? parse(markdown) : restorerOf(steered)(parse(steered));
}

type Restore = <Node>(node: Node) => Node;

function restorerOf(steered: string): Restore {
  const insertedBefore = new Uint32Array(steered.length + 1);
  for (const { index } of steered.matchAll(INSERTED)) insertedBefore[index + 1] = 1;
  for (let offset = 1; offset <= steered.length; offset++) insertedBefore[offset]! += insertedBefore[offset - 1]!;

  const restore = (value: unknown): unknown => {
    if (typeof value === 'string') return withoutPlaceholders(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(restore).filter((child) => !isEmptyText(child));
    const { line, column, offset } = value as Partial<Record<'line' | 'column' | 'offset', number>>;
    if (offset === undefined || column === undefined) {
      return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, restore(inner)]));
    }
    const [inserted = 0, beforeLine = 0] = [insertedBefore[offset], insertedBefore[offset - column + 1]];
    return { line, column: column - (inserted - beforeLine), offset: offset - inserted };
  };
  return restore as Restore;
}

function isEmptyText(node: unknown): boolean {
  const { type, value } = Object(node) as { type?: unknown; value?: unknown };
  return type === 'text' && value === '';
}

function withPlaceholders(markdown: string): string {
  let text = markdown;
  if (text.includes('~')) {
    tildes ??= new RegExp(PAIR_OR_INNER_TILDE, 'gu');
    text = text.replace(RANGE_TILDE, TILDE).replace(tildes, (found, inner?: string) => (inner ? TILDE : found));
  }
  if (text.includes('@')) {
    // A colon after the domain makes it an address for ssh or git.
    text = text.replace(MAIL_DOMAIN, (found, domain: string, path?: string) =>
      path !== undefined || VERSION.test(domain) || NO_TOP_LEVEL_DOMAIN.test(domain) ? AT + found.slice(1) : found,
    );
  }
  if (mayHoldAsianText(text)) {
    emphasisEdges ??= new RegExp(`${BEFORE_CLOSING_RUN}|${AFTER_OPENING_RUN}`, 'gu');
    text = text
      .replace(DELIMITED_OR_BARE_URL, (url, punctuation?: string) => (punctuation ? url + URL_END : url))
      .replace(emphasisEdges, LETTER);
  }
  // A text that holds these characters itself would lose them.
  return text === markdown || ANY_PLACEHOLDER.test(markdown) ? markdown : text;
}

function withoutPlaceholders(result: string): string {
  return result.replace(IN_RESULT, (found) => ORIGINALS.get(decodeURIComponent(found)) ?? '');
}
