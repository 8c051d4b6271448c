// What the rest of vsite may use of the engine. Users get only index.ts.
export * as slips from './compiler/slips.js';
export { COPY_HINTS, LimitError, ValueError } from './errors.js';
export { Decimal, groupDigits, type TieRule } from './java/decimal.js';
export { format, type FormatArgument } from './java/format.js';
export type { HostLoader } from './loading/loader.js';
export { flipCase } from './members/host-objects.js';
export { CONTROL, HOST, kindOf, STRING } from './members/kinds.js';
export { callMethod, ownMethod } from './members/lookup.js';
export * from './members/member.js';
export {
  getProperty,
  hasMethod,
  methodMembers,
  methodNames,
  overloadsRefusing,
  propertyNames,
} from './members/reflection.js';
export * as messages from './messages.js';
export { Runtime } from './runtime.js';
export { isMemberInCode, isSurelyCall, isSurelyVariable, mayBeProse } from './runtime/certainty.js';
export {
  type Access,
  type Alternative,
  foreignNameHint,
  hintOfAlternative,
  notAMethodHint,
  ownerOf,
  suggestCode,
} from './runtime/step-hints.js';
export { alwaysPrinted, countWithoutDefaults, describeMacro, type MacroInfo } from './runtime/macro-info.js';
export type { MemberHook, MemberRead, MemberUse } from './runtime/member-hook.js';
export type { CallerWarning, PlacedProblem } from './runtime/program.js';
export type { UndefinedHint } from './runtime/program.js';
export { callerContext, type RenderOptions, warnCaller } from './runtime/run-program.js';
export { type DialectChoice, DIALECTS, newestOf, oneDialect } from './settings/dialects.js';
export { type Dialect } from './settings/definitions.js';
export { parseProperties } from './settings/properties-file.js';
export { type Properties, readSettings, type Settings } from './settings/settings.js';
export type * from './syntax/ast.js';
export { directiveNames, DIRECTIVES } from './syntax/directives.js';
export { namedEndHint } from './syntax/block-hints.js';
export { shortNamesOf } from './syntax/named-arguments.js';
export { parse } from './syntax/parse.js';
export { walk } from './syntax/walk.js';
export { isTypoFor } from './typos.js';
export { EngineTool, MapView, Printable, takesEngineValues } from './values/base-classes.js';
export { checkStringLength, spend, spendOnContainer, spendOnText } from './values/budget.js';
export { isCollection, MapEntry } from './values/collections.js';
export { looseEquals } from './values/comparison.js';
export { mapOf } from './values/equality.js';
export { toList } from './values/iteration.js';
export { Interpolated, isLiteral, Literal, Markup } from './values/markup.js';
export { asNumeric, double, isInteger } from './values/numbers.js';
export { flatParts, type ResultOutput, StringOutput, TextBuffer } from './values/output.js';
export { isPlainObject } from './values/plain-objects.js';
export { LoopControl } from './values/scope-control.js';
export { Character, ReadFromText } from './values/strings.js';
export { PLAIN_NUMBER, stringValue, toText } from './values/text.js';
export { asBoolean, WrittenBoolean } from './values/written-boolean.js';
export { WrittenNumber } from './values/written-number.js';
