import yaml from 'js-yaml';
import { SourceText } from '../../base/diagnostics/source-text.js';
import { parseJson } from '../../content/formats/json.js';
import { type Excerpt, type Parsed, PlainScalar } from '../../content/formats/parsed.js';
import { parseToml } from '../../content/formats/toml.js';
import { parseYaml } from '../../content/formats/yaml.js';

/** The plain values of another generator's YAML, TOML or JSON. Dates stay text. `format` is a file's extension. Throws a Fault. */
export function parseFormat(excerpt: Excerpt | string, format: string): unknown {
  const whole =
    typeof excerpt === 'string' ? { source: new SourceText('', excerpt), offset: 0, text: excerpt } : excerpt;
  const parse = format === 'toml' ? parseToml : format === 'json' ? parseJson : parseYaml;
  return plainValue(parse({ ...whole, isForeign: true }));
}

export function toYaml(value: unknown, flowLevel = -1): string {
  const options = { lineWidth: -1, noRefs: true, noCompatMode: true, skipInvalid: true, flowLevel };
  return yaml.dump(value, { schema: yaml.CORE_SCHEMA, ...options });
}

function plainValue(parsed: Parsed): unknown {
  if (Array.isArray(parsed)) return parsed.map(plainValue);
  if (parsed instanceof Map) return Object.fromEntries(Array.from(parsed, ([key, item]) => [key, plainValue(item)]));
  if (!(parsed instanceof PlainScalar)) return parsed;
  const { text } = parsed;
  if (/^(?:~|null|Null|NULL|)$/.test(text)) return null;
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(text)) return text.toLowerCase() === 'true';
  const number = /^[-+]?\.?\d/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}
