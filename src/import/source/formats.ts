// YAML, TOML and JSON as other generators read them: a repeated key replaces the earlier one, and dates stay text.
import yaml from 'js-yaml';
import { parse as parseJson, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { parse as parseToml, TomlError } from 'smol-toml';
import { SourceText } from '../../diagnostics/source-text.js';
import { isTable } from './values.js';

/** Why a text cannot be read, and on which of its lines. */
export class FormatError extends Error {
  readonly line: number;

  constructor(message: string, line: number) {
    super(message.split('\n')[0]!.replace(/\.$/, ''));
    this.line = line;
  }
}

/** A tag such as `!!python/name:a.b` is never run. It gives its value, else its own name. `!ENV` gives its default. */
const ANY_TAG = (['scalar', 'sequence', 'mapping'] as const).map(
  (kind) =>
    new yaml.Type('', {
      kind,
      multi: true,
      construct(data: unknown, tag) {
        if (tag === '!ENV') return Array.isArray(data) && data.length > 1 ? data.at(-1) : null;
        return data === null || data === '' ? tag : data;
      },
    }),
);
const MERGE_KEY = new yaml.Type('tag:yaml.org,2002:merge', { kind: 'scalar', resolve: (text) => text === '<<' });
const SCHEMA = yaml.CORE_SCHEMA.extend({ implicit: [MERGE_KEY], explicit: ANY_TAG });
/** YAML aliases can make a short file stand for more values than memory holds, or for a circle. */
const MOST_VALUES = 2_000_000;
const DEEPEST = 200;

/** `format` is a file's extension. Throws a FormatError. */
export function parseFormat(text: string, format: string): unknown {
  try {
    if (format === 'toml') return plainCopy(parseToml(text, { integersAsBigInt: 'asNeeded' }));
    if (format === 'json') return plainCopy(readJson(text));
    return plainCopy(yaml.loadAll(text, null, { schema: SCHEMA, json: true })[0]);
  } catch (thrown) {
    if (thrown instanceof yaml.YAMLException) throw new FormatError(thrown.reason, (thrown.mark?.line ?? 0) + 1);
    if (thrown instanceof TomlError) throw new FormatError(thrown.message, thrown.line);
    throw thrown;
  }
}

export function toYaml(value: unknown, flowLevel = -1): string {
  return yaml.dump(value, {
    schema: yaml.CORE_SCHEMA,
    lineWidth: -1,
    noRefs: true,
    noCompatMode: true,
    skipInvalid: true,
    flowLevel,
  });
}

function readJson(text: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parseJson(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first === undefined) return value;
  throw new FormatError(printParseErrorCode(first.error), new SourceText('', text).position(first.offset).line);
}

function plainCopy(root: unknown): unknown {
  let count = 0;
  const copy = (value: unknown, depth: number): unknown => {
    if (++count > MOST_VALUES || depth > DEEPEST) throw new FormatError('it is too large or nested too deeply', 1);
    if (value instanceof Date) return value.toISOString().replace('.000', '');
    if (typeof value === 'bigint') return String(value);
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    if (!isTable(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
  };
  return copy(root, 0);
}
