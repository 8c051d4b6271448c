import * as v from 'valibot';
import { isTimeZone } from '../base/dates/zone.js';
import { ERROR_CODES, RETIRED_CODES, WARNING_CODES } from '../base/diagnostics/codes.js';
import { WARNING_LEVELS } from '../base/diagnostics/diagnostic-list.js';
import { type Hint, suggest } from '../base/diagnostics/fix.js';
import { KEY_ADVICE, KEY_REPLACEMENTS } from '../base/diagnostics/hints/config-keys.js';
import { hintIn, plainName } from '../base/diagnostics/hints/table.js';
import { didYouMean } from '../base/diagnostics/nearest-name.js';
import { isSiteUrl, PERMALINK_TOKENS, SITE_URL_RULE, TOKEN_PATTERN } from './url-rules.js';
import type { SiteConfig, StandardSchema, ThemeConfig } from './user-config.js';

/** Names that vsite itself puts in a template's context. */
const RESERVED_NAMES = ['site', 'page', 'pagination', 'data'];

// Each message completes the sentence '"key" must be …'.
const REDIRECT_TARGET = 'a path, a content file or a URL';
const text = v.string('text');
const flag = v.boolean('true or false');
const folder = v.pipe(text, v.nonEmpty('a path'));
const object = v.custom<Record<string, unknown>>(isRecord, 'an object');
const languageTag = v.pipe(text, v.regex(/^[a-z]{2,3}(-[a-z\d]{2,8})*$/i, 'a language tag, such as "en" or "pt-BR"'));
const plugins = v.array(
  v.custom<unknown>(
    (plugin) => typeof (Array.isArray(plugin) ? plugin[0] : plugin) === 'function' || isRecord(plugin),
    'an imported plugin, or [plugin, options]',
  ),
  'a list of plugins',
);
const permalink = v.pipe(
  text,
  v.check(
    (pattern) => [...pattern.matchAll(TOKEN_PATTERN)].every(([, name]) => PERMALINK_TOKENS.some((it) => it === name)),
    `a pattern made of ${PERMALINK_TOKENS.map((token) => `:${token}`).join(', ')}`,
  ),
);
const standardSchema = v.custom(
  (schema) => typeof (schema as Partial<StandardSchema> | undefined)?.['~standard']?.validate === 'function',
  'a Standard Schema, such as v.object({ … }) from valibot or z.object({ … }) from zod',
);
const feedFiles = recordOf(
  v.pipe(text, v.check(isFeedName, 'the name of a file under each list, such as "index.xml" or "feed/index.xml"')),
  v.picklist(['atom', 'rss', 'json'], '"atom", "rss" or "json"'),
  "{ 'index.xml': 'rss' }",
);
const warningLevel = v.picklist(WARNING_LEVELS, '"off", "warning" or "error"');

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isMountName(name: string): boolean {
  const segments = name.replace(/^\/|\/$/g, '').split('/');
  return !segments.some((segment) => /^\.{0,2}$|\\/.test(segment));
}

function isFeedName(name: string): boolean {
  const segments = name.replace(/^\//, '').split('/');
  const isPlain = (segment: string): boolean => !/^(?:\.{0,2}|\.git)$|[\\<>:"|?*#\p{Cc}]/iu.test(segment);
  return segments.every(isPlain) && !/\.html?$/i.test(name);
}

function recordOf<Value extends v.GenericSchema>(
  key: v.GenericSchema<string>,
  value: Value,
  example?: string,
): v.GenericSchema {
  return v.pipe(
    example === undefined ? object : v.custom<Record<string, unknown>>(isRecord, `an object, such as ${example}`),
    v.record(key, value),
  );
}

function hintForKey(key: string, known: readonly string[]): Hint {
  const right = hintIn(KEY_REPLACEMENTS, plainName(key)) ?? '';
  if (known.includes(right)) return suggest({ wrong: key, right });
  return didYouMean(key, known) ?? `The keys here are ${known.join(', ')}.`;
}

function hintForSiteKey(key: string, known: readonly string[]): Hint {
  return hintIn(KEY_ADVICE, plainName(key)) ?? hintForKey(key, known);
}

function hintForCode(code: string): Hint {
  if (ERROR_CODES.some((known) => known === code))
    return `"${code}" is always an error, and an error cannot be silenced. Remove this key.`;
  return (
    didYouMean(code, WARNING_CODES) ??
    'The keys here are the codes of warnings, which end their messages, as in [broken-link].'
  );
}

/** An object whose keys are all optional. Any other key is an issue of the type `raw_check`, whose input is its hint. */
function settings(entries: v.ObjectEntries, hintFor: typeof hintForKey = hintForKey): v.GenericSchema {
  const known = Object.keys(entries);
  return v.pipe(
    object,
    v.partial(v.looseObject(entries)),
    v.rawCheck(({ dataset: { value: input }, addIssue }) => {
      if (!isRecord(input)) return;
      for (const key of Object.keys(input).filter((name) => !known.includes(name))) {
        addIssue({
          input: hintFor(key, known),
          path: [{ type: 'object', origin: 'key', input, key, value: input[key] }],
        });
      }
    }),
  );
}

const SITE_KEYS = {
  title: text,
  description: text,
  language: languageTag,
  params: object,
  url: v.pipe(text, v.check(isSiteUrl, SITE_URL_RULE)),
  timeZone: v.pipe(text, v.check(isTimeZone, 'a time zone, such as "Europe/Berlin"')),
  root: folder,
  contentDir: folder,
  mounts: recordOf(
    v.pipe(text, v.check(isMountName, 'a name in the content, such as "changes.md" or "guides/api"')),
    folder,
    "{ 'changes.md': 'CHANGELOG.md' }",
  ),
  exclude: v.array(v.pipe(text, v.nonEmpty('a pattern')), "a list, such as ['Templates/**']"),
  outDir: folder,
  theme: v.pipe(text, v.nonEmpty('the name or path of a theme')),
  pageSize: v.custom((size) => Number.isInteger(size) && Number(size) > 0, 'a whole number from 1 up'),
  taxonomies: v.array(
    v.pipe(text, v.regex(/^\p{L}[\p{L}\p{M}\p{N}_-]*$/u, 'a word, such as "tags"')),
    "a list, such as ['tags']",
  ),
  permalinks: recordOf(text, permalink, "{ posts: '/:year/:slug/' }"),
  readmeIsIndex: flag,
  defaults: recordOf(text, recordOf(text, v.unknown(), "{ layout: 'post' }"), "{ posts: { layout: 'post' } }"),
  schemas: recordOf(text, standardSchema, '{ posts: v.object({ date: v.date() }) }'),
  redirects: recordOf(text, v.pipe(v.string(REDIRECT_TARGET), v.regex(/\S/, REDIRECT_TARGET)), "{ '/old/': '/new/' }"),
  future: flag,
  gitDates: flag,
  feeds: v.lazy((feeds) =>
    isRecord(feeds) ? feedFiles : v.boolean("true, false or an object such as { 'index.xml': 'rss' }"),
  ),
  sitemap: flag,
  search: flag,
  images: flag,
  photoLocations: flag,
  languages: recordOf(
    languageTag,
    settings({
      name: text,
      folder: v.pipe(text, v.regex(/^\w[\w-]*$/, 'one name without slashes, such as "pt-BR"')),
      title: text,
      description: text,
      params: object,
    }),
    "{ de: { title: 'Notizen' } }",
  ),
  markdown: settings({
    highlight: flag,
    math: flag,
    remarkPlugins: plugins,
    rehypePlugins: plugins,
    parser: v.picklist(['auto', 'remark'], '"auto" or "remark"'),
  }),
  dialect: v.picklist(['1.7', '2'], '"1.7" or "2", in quotes'),
  vtl: v.union(
    [folder, recordOf(text, v.union([v.string(), v.number(), v.boolean()], 'text, a number, true or false'))],
    'Velocity properties with plain values, or the path of a velocity.properties file',
  ),
  warnings: settings(
    Object.fromEntries([...WARNING_CODES, ...RETIRED_CODES].map((code) => [code, warningLevel])),
    hintForCode,
  ),
  context: recordOf(
    v.pipe(text, v.notValues(RESERVED_NAMES, `another name than vsite's own (${RESERVED_NAMES.join(', ')})`)),
    v.unknown(),
  ),
  pages: v.function('a function, such as ({ data }) => [{ path, body }]'),
} satisfies Record<keyof SiteConfig, v.GenericSchema>;

const { context, markdown, taxonomies, pages } = SITE_KEYS;
const THEME_KEYS = { context, markdown, taxonomies, pages } satisfies Record<keyof ThemeConfig, v.GenericSchema>;
export const THEME_CONFIG_KEYS = Object.keys(THEME_KEYS);
/** Each of a theme's two files says so when it has a key of the other. */
export const THEME_JSON_KEYS = ['extends', 'params', 'dialect', 'bundle', 'enabledBy'];

const SCHEMAS = { site: settings(SITE_KEYS, hintForSiteKey), theme: settings(THEME_KEYS, hintForThemeKey) };

/** Whose config a file is. */
export type ConfigKind = keyof typeof SCHEMAS;

function hintForThemeKey(key: string, known: readonly string[]): Hint {
  if (THEME_JSON_KEYS.includes(key)) return 'It belongs in theme.json.';
  return Object.hasOwn(SITE_KEYS, key) ? "Only the site's own config can set it." : hintForKey(key, known);
}

export interface ConfigProblem {
  /** The keys that lead to the faulty value. */
  readonly keys: readonly string[];
  readonly message: string;
  readonly hint?: Hint;
}

/** Everything that keeps a value from being a SiteConfig or a ThemeConfig. */
export function findConfigProblems(value: unknown, kind: ConfigKind): ConfigProblem[] {
  return (v.safeParse(SCHEMAS[kind], value).issues ?? []).map((issue) => {
    const keys = issue.path?.map(({ key }) => String(key)) ?? [];
    const name = keys.length === 0 ? 'The config' : `"${keys.join('.')}"`;
    if (issue.type === 'raw_check') return { keys, message: `${name} is not a config key.`, hint: issue.input as Hint };
    return { keys, message: `${name} must be ${issue.message}, not ${describeValue(issue.input)}.` };
  });
}

function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}
