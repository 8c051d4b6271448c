import type { SourceText } from '../../base/diagnostics/source-text.js';
import type { Dialect, PropertyValues } from './definitions.js';

/** What differs between the versions, and no property can change. The parser and the compiler read these. */
export interface DialectRules {
  /** `${name|'fallback'}` */
  readonly alternateValues: boolean;
  /** `#foreach … #else … #end` */
  readonly loopElse: boolean;
  /** `#macro(name $a="x")`, and line comments between the parameters. */
  readonly macroDefaults: boolean;
  /** Operators in an index, and in the arguments of a method. */
  readonly expressionArguments: boolean;
  /** `-$n` */
  readonly negation: boolean;
  /** `#@name … #end` needs no parentheses. */
  readonly bareBlockCalls: boolean;
  /** `#literal() … #end` */
  readonly literalDirective: boolean;
  /** `#parse` with no argument, or with several, is a syntax error. */
  readonly parseTakesOneArgument: boolean;
  /** Which set of patterns in syntax/tokens.ts applies. */
  readonly lexer: Dialect;
  /** Where Velocity contradicts the User Guide of 1.7, the guide wins. docs/differences.md lists the points. */
  readonly followsGuide: boolean;

  /** A macro's arguments are evaluated once, before it runs. */
  readonly argumentsByValue: boolean;
  /** `$velocityCount` and `$velocityHasNext` */
  readonly loopCounters: boolean;
  /** While a loop's item is null, `#set` cannot change the loop's variable. */
  readonly nullItemsStay: boolean;
  /** Text counts as the number that it spells, literals can be true, and objects may have `getAsBoolean` and its like. */
  readonly duckTyping: boolean;
  /** `$text.length` calls `length()`. */
  readonly methodsAsProperties: boolean;
  /** `#stop` inside `#evaluate` ends only the evaluated text. */
  readonly evaluateCatchesStop: boolean;
  /** With local macros, the template that overrides others is the one that the render began with, not the current one. */
  readonly outermostOverrides: boolean;
  /** In strict mode, `#parse` of null is an error. */
  readonly strictParse: boolean;
  /** The macro libraries to look for where the properties name none. The first that exists is used. */
  readonly defaultLibraries: readonly string[];
}

/** The rules of each dialect, and fixed values for the properties that its version of Velocity lacks. */
export const DIALECTS: Readonly<Record<Dialect, DialectRules & Partial<PropertyValues>>> = {
  '1.7': {
    alternateValues: false,
    loopElse: false,
    macroDefaults: false,
    expressionArguments: false,
    negation: false,
    bareBlockCalls: false,
    literalDirective: true,
    parseTakesOneArgument: false,
    lexer: '1.7',
    followsGuide: true,
    argumentsByValue: false,
    loopCounters: true,
    nullItemsStay: true,
    duckTyping: false,
    methodsAsProperties: false,
    evaluateCatchesStop: true,
    outermostOverrides: false,
    strictParse: false,
    defaultLibraries: ['VM_global_library.vm'],

    spaceGobbling: 'bc',
    hyphensInNames: true,
    emptyIsFalse: false,
    immutableRanges: false,
    convertsArguments: false,
  },
  '2': {
    alternateValues: true,
    loopElse: true,
    macroDefaults: true,
    expressionArguments: true,
    negation: true,
    bareBlockCalls: true,
    literalDirective: false,
    parseTakesOneArgument: true,
    lexer: '2',
    followsGuide: false,
    argumentsByValue: true,
    loopCounters: false,
    nullItemsStay: false,
    duckTyping: true,
    methodsAsProperties: true,
    evaluateCatchesStop: false,
    outermostOverrides: true,
    strictParse: true,
    defaultLibraries: ['velocimacros.vtl', 'VM_global_library.vm'],

    setNullAllowed: true,
    ifChecksToString: false,
    interpolateByGuide: true,
  },
};

/** For a host whose files are not all in one dialect, or whose users choose it in another way than by the option. */
export interface DialectChoice {
  /** The dialects that some file has. Where 2 is among them, its names for the properties work for all files. */
  readonly used: readonly Dialect[];
  of(source: SourceText): Dialect;
  /** A sentence that tells the user how to give this file another dialect. */
  howToChoose(dialect: Dialect, source: SourceText): string;
}

export function oneDialect(dialect: Dialect, howToChoose: DialectChoice['howToChoose']): DialectChoice {
  return { used: [dialect], of: () => dialect, howToChoose };
}

/** The version whose names for the properties work. */
export function newestOf({ used }: DialectChoice): Dialect {
  return used.includes('2') ? '2' : '1.7';
}
