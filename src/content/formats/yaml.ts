import type * as JsYaml from 'js-yaml';
import { Fault } from '../../base/diagnostics/fault.js';
import { lazy, lazyRequire } from '../../base/lazy.js';
import { type Excerpt, MAX_DEPTH, type Parsed, type ParsedMap, placeIn, PlainScalar, tooDeep } from './parsed.js';
import { yamlFault } from './yaml-errors.js';

const jsYaml = lazyRequire<typeof JsYaml>('js-yaml');

const KEY_PREFIX = ':';
const SCALAR_TAGS = ['null', 'bool', 'int', 'float', 'timestamp'];

/** How many values aliases may add to those that the text could hold without them. */
const MAX_ALIASED_VALUES = 250_000;

/**
 * js-yaml keeps mappings in plain objects, which put keys such as `2024` first. It turns a key into a string with
 * `toString`, so scalars travel through it in this wrapper, whose prefix keeps them in the file's order.
 */
class Scalar {
  readonly value: PlainScalar | string;

  constructor(value: PlainScalar | string) {
    this.value = value;
  }

  get [Symbol.toStringTag](): string {
    return 'Scalar';
  }

  toString(): string {
    return KEY_PREFIX + String(this.value);
  }
}

const ownSchema = lazy(untypedSchema);
const foreignSchema = lazy(() => ownSchema().extend({ explicit: anyTags() }));

export function parseYaml(excerpt: Excerpt): Parsed {
  const documents = loadDocuments(excerpt).filter((document) => document != null);
  if (documents.length > 1 && !excerpt.isForeign) {
    const start = excerpt.text.search(/^(?!---|%) *[^\s#]/m);
    throw new Fault('invalid-data', 'This file holds several YAML documents, and only one is allowed.', {
      at: placeIn(excerpt, excerpt.text.indexOf('\n---', start) + 1, 3),
      hint: 'Make them the items of one list, each starting with "- ", or give each its own file.',
    });
  }
  return expand(documents[0], excerpt);
}

function loadDocuments(excerpt: Excerpt): unknown[] {
  const { loadAll, YAMLException } = jsYaml();
  const schema = (excerpt.isForeign ? foreignSchema : ownSchema)();
  try {
    return loadAll(excerpt.text, null, { schema, listener: wrapStrings, json: excerpt.isForeign });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw yamlFault(error.reason, error.mark.position, excerpt);
  }
}

/** Leaves every plain scalar as typed. js-yaml's own schemas make 668 of `01234` and 1 March of `2024-02-30`. */
function untypedSchema(): JsYaml.Schema {
  const { FAILSAFE_SCHEMA, Type } = jsYaml();
  const construct = (text: unknown): unknown => (typeof text === 'string' ? new Scalar(new PlainScalar(text)) : text);
  const merge = new Type('tag:yaml.org,2002:merge', { kind: 'scalar', resolve: (text) => text === '<<' });
  return FAILSAFE_SCHEMA.extend({
    implicit: [merge, new Type('!bare', { kind: 'scalar', construct })],
    explicit: SCALAR_TAGS.map((tag) => new Type(`tag:yaml.org,2002:${tag}`, { kind: 'scalar', construct })),
  });
}

/** A tag such as `!!python/name:a.b` is never run. It gives its value, else its own name. MkDocs' `!ENV` gives its default. */
function anyTags(): JsYaml.Type[] {
  const construct = (data: unknown, tag?: string): unknown => {
    if (tag === '!ENV') return Array.isArray(data) && data.length > 1 ? data.at(-1) : null;
    return data === null || data === '' ? tag : data;
  };
  return (['scalar', 'sequence', 'mapping'] as const).map(
    (kind) => new (jsYaml().Type)('', { kind, multi: true, construct }),
  );
}

/** Quoted and block scalars pass no type of the schema. */
function wrapStrings(event: JsYaml.EventType, state: JsYaml.State): void {
  if (event === 'close' && typeof state.result === 'string') state.result = new Scalar(state.result);
}

/** Unwraps what js-yaml loaded, writing aliases out within a limit. */
function expand(document: unknown, excerpt: Excerpt): Parsed {
  let allowance = excerpt.text.length + MAX_ALIASED_VALUES;
  const holders: object[] = [];

  function visit(node: unknown): Parsed {
    if (--allowance < 0) throw aliasFault(`repeat more than ${MAX_ALIASED_VALUES} values`, excerpt);
    if (node instanceof Scalar) return node.value;
    if (typeof node !== 'object' || node === null) return null;
    if (holders.includes(node)) throw aliasFault('make a value hold itself', excerpt);
    if (holders.push(node) > MAX_DEPTH) throw tooDeep(placeIn(excerpt, 0));
    const parsed = Array.isArray(node) ? node.map(visit) : visitMapping(node);
    holders.pop();
    return parsed;
  }

  function visitMapping(node: object): ParsedMap {
    const map: ParsedMap = new Map();
    for (const [key, value] of Object.entries(node)) {
      if (!key.startsWith(KEY_PREFIX)) throw keyFault(excerpt);
      map.set(key.slice(KEY_PREFIX.length), visit(value));
    }
    return map;
  }

  return visit(document);
}

function aliasFault(effect: string, excerpt: Excerpt): Fault {
  return new Fault('invalid-data', `The YAML aliases (*name) here ${effect}.`, {
    at: placeIn(excerpt, excerpt.text.search(/(?<=^|[\s[,])\*[^\s*]/)),
    hint: 'Use fewer aliases inside values that are themselves aliased.',
  });
}

function keyFault(excerpt: Excerpt): Fault {
  return new Fault('invalid-data', 'A YAML key here is missing, or is not text.', {
    at: placeIn(excerpt, excerpt.text.search(/\{\s*\{|^ *[?:{]|<</m)),
    hint: 'Put a value that starts with "{" in quotes, as in name: "{{ text }}".',
  });
}
