/** A Velocity property: its names, its default, and how its text becomes a value. */
export interface Definition<Value> {
  /** The property's name in Velocity 1.7. For one that only Velocity 2 has, its name there. */
  readonly key: string;
  /** The names that only Velocity 2 knows it by, the current one first. */
  readonly newKeys?: readonly string[];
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

function choice<const Value extends string>(key: string, values: readonly Value[], fallback: Value): Definition<Value> {
  const read = (text: string): Value | undefined => values.find((value) => value === text.toLowerCase());
  return { key, fallback, expects: `one of ${values.join(', ')}`, read };
}

/** Velocity takes the name of a Java class, of which only `none` means something here. */
function javaClass(key: string): Definition<boolean> {
  return { key, fallback: true, expects: 'the name of a class, or none', read: (text) => text !== 'none' };
}

/** Velocity 2 has another name for it, and still takes the old one. */
function renamed<Value>(definition: Definition<Value>, ...newKeys: string[]): Definition<Value> {
  return { ...definition, newKeys };
}

/** Velocity 2 added it. Early releases had other names for some. */
function added<Value>(definition: Definition<Value>, ...earlierKeys: string[]): Definition<Value> {
  return renamed(definition, definition.key, ...earlierKeys);
}

/** Every property that has an effect. docs/embedding.md describes them. */
export const DEFINITIONS = {
  strict: renamed(flag('runtime.references.strict', false), 'runtime.strict_mode.enable'),
  strictEscape: renamed(flag('runtime.references.strict.escape', false), 'runtime.strict_mode.escape'),
  strictMath: renamed(flag('runtime.strict.math', false), 'runtime.strict_math'),
  interpolate: renamed(flag('runtime.interpolate.string.literals', true), 'runtime.interpolate_string_literals'),
  interpolateByGuide: flag('stringliterals.interpolate', true),
  immutableRanges: added(flag('runtime.immutable_ranges', true)),
  convertsArguments: added(javaClass('introspector.conversion_handler.class')),
  spaceGobbling: added(
    choice('parser.space_gobbling', ['none', 'bc', 'lines', 'structured'], 'lines'),
    'space.gobbling',
  ),
  hyphensInNames: added(flag('parser.allow_hyphen_in_identifiers', false)),

  setNullAllowed: flag('directive.set.null.allowed', false),
  ifChecksToString: flag('directive.if.tostring.nullcheck', true),
  emptyIsFalse: added(flag('directive.if.empty_check', true), 'directive.if.emptycheck'),
  counterName: variable('directive.foreach.counter.name', 'velocityCount'),
  counterStart: integer('directive.foreach.counter.initial.value', 1),
  hasNextName: variable('directive.foreach.iterator.name', 'velocityHasNext'),
  maxLoops: renamed(limit('directive.foreach.maxloops', Infinity), 'directive.foreach.max_loops'),
  skipInvalidLoops: renamed(flag('directive.foreach.skip.invalid', undefined), 'directive.foreach.skip_invalid'),
  maxParseDepth: renamed(limit('directive.parse.max.depth', 10), 'directive.parse.max_depth'),
  maxDefineDepth: renamed(integer('directive.define.max.depth', 2), 'directive.define.max_depth'),
  includeErrorStart: renamed(
    text('directive.include.output.errormsg.start', '<!-- include error :'),
    'directive.include.output_error_start',
  ),
  includeErrorEnd: renamed(
    text('directive.include.output.errormsg.end', 'see error log -->'),
    'directive.include.output_error_end',
  ),

  libraries: renamed(list('velocimacro.library', undefined), 'velocimacro.library.path'),
  reloadLibraries: flag('velocimacro.library.autoreload', false),
  inlineAllowed: renamed(flag('velocimacro.permissions.allow.inline', true), 'velocimacro.inline.allow'),
  inlineReplaces: renamed(
    flag('velocimacro.permissions.allow.inline.to.replace.global', false),
    'velocimacro.inline.replace_global',
  ),
  inlineIsLocal: renamed(
    flag('velocimacro.permissions.allow.inline.local.scope', false),
    'velocimacro.inline.local_scope',
  ),
  macroSetsAreLocal: flag('velocimacro.context.localscope', false),
  compatibleMacros: added(flag('velocimacro.enable_bc_mode', false), 'velocimacro.arguments.preserve_literals'),
  strictArguments: flag('velocimacro.arguments.strict', false),
  maxMacroDepth: renamed(limit('velocimacro.max.depth', 20), 'velocimacro.max_depth'),
  bodyName: renamed(variable('velocimacro.body.reference', 'bodyContent'), 'velocimacro.body_reference'),

  loaderPaths: renamed(list('file.resource.loader.path', ['.']), 'resource.loader.file.path'),
  loaderCache: renamed(flag('file.resource.loader.cache', false), 'resource.loader.file.cache'),
  loaderCheckSeconds: renamed(
    limit('file.resource.loader.modificationCheckInterval', 2),
    'resource.loader.file.modification_check_interval',
  ),

  maxNesting: limit('limits.nesting', 500),
  maxSteps: limit('limits.steps', 20_000_000),
  maxOutputLength: limit('limits.output.length', 64_000_000),
  maxStringLength: limit('limits.string.length', 32_000_000),
  maxCollectionSize: limit('limits.collection.size', 2_000_000),
  maxIntegerDigits: limit('limits.integer.digits', 100_000),
};

export type PropertyValues = { readonly [Name in keyof typeof DEFINITIONS]: (typeof DEFINITIONS)[Name]['fallback'] };

/** The keys that give a directive or a block macro a variable like `$foreach`. Either group is its name. */
export const SCOPE_CONTROL_KEY = /^([^.]+)\.provide\.scope\.control$|^context\.scope_control\.([^.]+)$/;

export function scopeControl(name: string): Definition<boolean> {
  return renamed(flag(`${name}.provide.scope.control`, name === 'foreach'), `context.scope_control.${name}`);
}

/** Whether a property has this name in a version of Velocity. */
export function hasKey({ key, newKeys }: Definition<unknown>, name: string, version: Dialect): boolean {
  return newKeys?.includes(name) ? version === '2' : name === key;
}

export function keysOf(definition: Definition<unknown>, version: Dialect): string[] {
  return [definition.key, ...(definition.newKeys ?? [])].filter((name) => hasKey(definition, name, version));
}

/** The version of Velocity that a template is written for. `'2'` is Velocity 2.4.1. */
export type Dialect = '1.7' | '2';
