/** Offsets into the whole source text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What a template is made of. Comments leave no node, and `#[[ ]]#` and `#literal` leave text. */
export type Statement =
  | Text
  | Print
  | Assignment
  | Conditional
  | Foreach
  | MacroDefinition
  | MacroCall
  | Define
  | Include
  | Parse
  | Evaluate
  | Break
  | Stop;

export type Expression =
  | Reference
  | StringLiteral
  | Interpolation
  | NumberLiteral
  | BooleanLiteral
  | ListLiteral
  | RangeLiteral
  | MapLiteral
  | Word
  | Not
  | Negation
  | Binary;

export type Step = PropertyStep | MethodStep | IndexStep;

export type Node = Statement | Expression | Step;

export interface Text extends Span {
  readonly type: 'text';
  readonly text: string;
}

/** A reference in running text. */
export interface Print extends Span {
  readonly type: 'print';
  readonly reference: Reference;
  /** How many stand before the `$`. An odd number escapes the reference. */
  readonly backslashes: number;
}

export interface Assignment extends Span {
  readonly type: 'set';
  readonly target: Reference;
  readonly value: Expression;
}

export interface Branch {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

export interface Conditional extends Span {
  readonly type: 'if';
  /** The `#if`, then each `#elseif`. */
  readonly branches: readonly Branch[];
  readonly otherwise: readonly Statement[];
}

export interface Foreach extends Span {
  readonly type: 'foreach';
  readonly variable: string;
  readonly items: Expression;
  readonly body: readonly Statement[];
  /** After `#else`. It runs where there are no items. */
  readonly otherwise: readonly Statement[];
}

export interface MacroDefinition extends Span {
  readonly type: 'macro';
  readonly name: string;
  /** Without `$`. */
  readonly parameters: readonly string[];
  /** The default value of each parameter, where it has one. */
  readonly defaults: readonly (Expression | undefined)[];
  /** The `#** … *#` comment just before it, without its stars. */
  readonly doc: string | undefined;
  readonly body: readonly Statement[];
}

/** Any `#word` that is no directive. It prints as `source` unless a macro has that name when it runs. */
export interface MacroCall extends Span {
  readonly type: 'call';
  readonly name: string;
  readonly args: readonly Expression[];
  /** False for a bare word such as `#fff`. */
  readonly parenthesised: boolean;
  /** Present in `#@name() … #end`. */
  readonly body: readonly Statement[] | undefined;
  /** With the white space that it gobbles. */
  readonly source: string;
}

export interface Define extends Span {
  readonly type: 'define';
  readonly variable: string;
  readonly body: readonly Statement[];
}

export interface Include extends Span {
  readonly type: 'include';
  readonly files: readonly Expression[];
}

export interface Parse extends Span {
  readonly type: 'parse';
  /** Absent in `#parse()`, which fails only if it runs. */
  readonly file: Expression | undefined;
}

export interface Evaluate extends Span {
  readonly type: 'evaluate';
  readonly code: Expression;
}

export interface Break extends Span {
  readonly type: 'break';
  readonly scope: Expression | undefined;
}

export interface Stop extends Span {
  readonly type: 'stop';
  /** Velocity logs it. It is evaluated, and never printed. */
  readonly reason: Expression | undefined;
}

export interface Reference extends Span {
  readonly type: 'reference';
  /** The variable, without `$`. */
  readonly name: string;
  readonly steps: readonly Step[];
  /** After the bar in `${name|'fallback'}`. */
  readonly alternate: Expression | undefined;
  /** Set where it stands for an argument that a call with named arguments leaves out. */
  readonly isOmitted?: true;
  /** Written with `$!`. */
  readonly quiet: boolean;
  /** As written, which is what prints when there is no value. */
  readonly source: string;
}

/** The span of a property or a method starts at its name, after the dot. */
export interface PropertyStep extends Span {
  readonly type: 'property';
  readonly name: string;
}

export interface MethodStep extends Span {
  readonly type: 'method';
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface IndexStep extends Span {
  readonly type: 'index';
  readonly index: Expression;
}

/** A string with nothing to interpolate. */
export interface StringLiteral extends Span {
  readonly type: 'string';
  readonly value: string;
}

/** A double-quoted string that holds `$` or `#`, and so is a small template. */
export interface Interpolation extends Span {
  readonly type: 'interpolation';
  readonly body: readonly Statement[];
}

export interface NumberLiteral extends Span {
  readonly type: 'number';
  readonly text: string;
  readonly isInteger: boolean;
}

export interface BooleanLiteral extends Span {
  readonly type: 'boolean';
  readonly value: boolean;
}

export interface ListLiteral extends Span {
  readonly type: 'list';
  readonly items: readonly Expression[];
}

export interface RangeLiteral extends Span {
  readonly type: 'range';
  readonly from: Expression;
  readonly to: Expression;
}

export interface MapLiteral extends Span {
  readonly type: 'map';
  readonly entries: readonly (readonly [key: Expression, value: Expression])[];
}

/** A bare word as an argument. It is null to a method, and an error to a macro. */
export interface Word extends Span {
  readonly type: 'word';
  readonly name: string;
}

export interface Not extends Span {
  readonly type: 'not';
  readonly operand: Expression;
}

/** `-$n` */
export interface Negation extends Span {
  readonly type: 'negation';
  readonly operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type OrderOperator = '<' | '<=' | '>' | '>=';
export type Operator = '||' | '&&' | '==' | '!=' | OrderOperator | ArithmeticOperator;

/** Word operators such as `and` appear as their symbols. */
export interface Binary extends Span {
  readonly type: 'binary';
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

/** The spans that overlap a range, out of a list that is in order and has no overlaps. It searches by halves. */
export function spansWithin<Item extends Span>(spans: readonly Item[], { start, end }: Span): Item[] {
  let [first, bound] = [0, spans.length];
  while (first < bound) {
    const middle = (first + bound) >> 1;
    if (spans[middle]!.end <= start) first = middle + 1;
    else bound = middle;
  }
  let last = first;
  while (last < spans.length && spans[last]!.start < end) last++;
  return spans.slice(first, last);
}
