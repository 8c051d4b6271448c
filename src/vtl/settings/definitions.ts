/** A Velocity property: its name, its default, and how its text becomes a value. */
export interface Definition<Value> {
  readonly key: string;
  readonly fallback: Value;
  /** For the error message. */
  readonly expects: string;
  /** Undefined for a bad value. */
  readonly read: (text: string) => Value | undefined;
}

function flag<Fallback extends boolean | undefined>(key: string, fallback: Fallback): Definition<boolean | Fallback> {
  const read = (text: string): boolean | undefined =>
    /^(?:true|yes|on)$/i.test(text) ? true : /^(?:false|no|off)$/i.test(text) ? false : undefined;
  return { key, fallback, expects: 'true or false', read };
}

function integer(key: string, fallback: number): Definition<number> {
  return { key, fallback, expects: 'a whole number', read: (text) => (/^[-+]?\d+$/.test(text) ? +text : undefined) };
}

/** Zero or less means no limit. */
function limit(key: string, fallback: number): Definition<number> {
  const whole = integer(key, fallback);
  const read = (text: string): number | undefined => {
    const value = whole.read(text);
    return value !== undefined && value <= 0 ? Infinity : value;
  };
  return { ...whole, read };
}

function variable(key: string, fallback: string): Definition<string> {
  const read = (text: string): string | undefined => (/^[A-Za-z_][\w-]*$/.test(text) ? text : undefined);
  return { key, fallback, expects: 'the name of a variable, without $', read };
}

function text(key: string, fallback: string): Definition<string> {
  return { key, fallback, expects: 'text', read: (value) => value };
}

function list<Fallback extends string[] | undefined>(
  key: string,
  fallback: Fallback,
): Definition<readonly string[] | Fallback> {
  const read = (value: string): string[] => value.split(',').flatMap((item) => item.trim() || []);
  return { key, fallback, expects: 'names with commas between them', read };
}

/** Every property that has an effect. docs/embedding.md describes them. */
export const DEFINITIONS = {
  strict: flag('runtime.references.strict', false),
  strictEscape: flag('runtime.references.strict.escape', false),
  strictMath: flag('runtime.strict.math', false),
  interpolate: flag('runtime.interpolate.string.literals', true),
  interpolateByGuide: flag('stringliterals.interpolate', true),

  setNullAllowed: flag('directive.set.null.allowed', false),
  ifChecksToString: flag('directive.if.tostring.nullcheck', true),
  counterName: variable('directive.foreach.counter.name', 'velocityCount'),
  counterStart: integer('directive.foreach.counter.initial.value', 1),
  hasNextName: variable('directive.foreach.iterator.name', 'velocityHasNext'),
  maxLoops: limit('directive.foreach.maxloops', Infinity),
  skipInvalidLoops: flag('directive.foreach.skip.invalid', undefined),
  maxParseDepth: limit('directive.parse.max.depth', 10),
  maxDefineDepth: integer('directive.define.max.depth', 2),
  includeErrorStart: text('directive.include.output.errormsg.start', '<!-- include error :'),
  includeErrorEnd: text('directive.include.output.errormsg.end', 'see error log -->'),

  libraries: list('velocimacro.library', undefined),
  reloadLibraries: flag('velocimacro.library.autoreload', false),
  inlineAllowed: flag('velocimacro.permissions.allow.inline', true),
  inlineReplaces: flag('velocimacro.permissions.allow.inline.to.replace.global', false),
  inlineIsLocal: flag('velocimacro.permissions.allow.inline.local.scope', false),
  macroSetsAreLocal: flag('velocimacro.context.localscope', false),
  strictArguments: flag('velocimacro.arguments.strict', false),
  maxMacroDepth: limit('velocimacro.max.depth', 20),
  bodyName: variable('velocimacro.body.reference', 'bodyContent'),

  loaderPaths: list('file.resource.loader.path', ['.']),
  loaderCache: flag('file.resource.loader.cache', false),
  loaderCheckSeconds: limit('file.resource.loader.modificationCheckInterval', 2),

  maxNesting: limit('limits.nesting', 500),
  maxSteps: limit('limits.steps', 20_000_000),
  maxOutputLength: limit('limits.output.length', 64_000_000),
  maxStringLength: limit('limits.string.length', 32_000_000),
  maxCollectionSize: limit('limits.collection.size', 2_000_000),
  maxIntegerDigits: limit('limits.integer.digits', 100_000),
};

/** `<name>.provide.scope.control` gives a directive or a block macro a variable like `$foreach`. */
export const SCOPE_CONTROL_SUFFIX = '.provide.scope.control';

export function scopeControl(name: string): Definition<boolean> {
  return flag(name + SCOPE_CONTROL_SUFFIX, name === 'foreach');
}
