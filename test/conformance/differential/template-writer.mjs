import { CONTEXT, LOCALS, MACROS, PROPERTIES, PROSE, TYPES, WEB_TEXT, WHITESPACE } from './vocabulary.mjs';

const OPERATORS = '+ + + - * / % == == != < <= > >= && || and or eq ne lt ge'.split(' ');

/** Writes templates in the syntax of Velocity 1.7. */
export class TemplateWriter {
  constructor(random) {
    this.random = random;
    this.defined = [];
    this.inMacro = false;
  }

  /** A template with its context, files and properties. */
  testCase() {
    const { random } = this;
    const macros = random.times(0, 3, () => this.macro(2)).join('');
    const template = `${macros}${this.block(3, 5)}.`;
    const files = { 'note.txt': '$town #if(' };
    if (template.includes('part.vm')) files['part.vm'] = `${this.block(2, 3)}.`;
    if (random.chance(10)) files['VM_global_library.vm'] = this.macro(2);
    return { template, context: CONTEXT, files, properties: this.properties() };
  }

  properties() {
    return this.random.chance(30) ? this.random.pick(PROPERTIES) : {};
  }

  block(depth, most = 3) {
    return this.random.times(1, most, () => this.statement(depth) + this.gap()).join('');
  }

  gap() {
    return this.random.chance(55) ? this.random.pick(WHITESPACE) : '';
  }

  space() {
    return this.random.chance(25) ? this.random.pick([' ', '  ', '\n']) : '';
  }

  tag(name) {
    const backslashes = this.random.chance(2) ? '\\\\' : '';
    return backslashes + (this.random.chance(15) ? `#{${name}}` : `#${name}`);
  }

  directive(name, ...args) {
    const before = this.random.chance(10) ? ' ' : '';
    return `${this.tag(name)}${before}(${this.space()}${args.join(' ')}${this.space()})`;
  }

  /** A closer without braces must not run into a word. */
  closer(name) {
    const tag = this.tag(name);
    return tag.endsWith('}') ? tag : tag + this.random.pick([...WHITESPACE, ',', '<']);
  }

  body(depth) {
    return this.gap() + this.block(depth - 1) + this.closer('end');
  }

  local() {
    return `$${this.random.pick(LOCALS)}`;
  }

  statement(depth) {
    const { random } = this;
    const nesting = depth > 0 ? 1 : 0;
    return random.weighted([
      [10, () => random.pick(PROSE)],
      [4, () => random.pick(WEB_TEXT)],
      [30, () => this.printed()],
      [14, () => this.assignment(depth)],
      [
        this.inMacro ? 4 : 12,
        () => this.directive(this.callee(), ...random.times(0, 3, () => this.operand('O', depth))),
      ],
      [3, () => random.pick(['## note\n', '#* note *#', '#** doc *#', '#[[$a #if]]#'])],
      [2, () => `\\#${random.pick(['if', 'end', 'else', 'set', 'foreach', '{end}', ...MACROS])} `],
      [2, () => this.jump()],
      [1, () => this.directive('include', random.pick(['"note.txt"', '$nil', '"note.txt", \'note.txt\'']))],
      [2 * nesting, () => this.directive('parse', '"part.vm"')],
      [2 * nesting, () => this.directive('evaluate', `'${this.block(depth - 1).replaceAll("'", "''")}.'`)],
      [10 * nesting, () => this.conditional(depth)],
      [9 * nesting, () => this.loop(depth)],
      [3 * nesting, () => this.directive('define', this.local()) + this.body(depth)],
      [this.inMacro ? 5 : 0, () => random.pick(['$bodyContent', '$!bodyContent', '$a', '$b', '${a}'])],
      [
        this.defined.length > 0 ? 6 * nesting : 0,
        () => `#@${this.callee()}(${this.operand('O', 0)})${this.body(depth)}`,
      ],
      [nesting, () => this.macro(depth)],
    ]);
  }

  loop(depth) {
    return this.directive('foreach', this.local(), 'in', this.items()) + this.body(depth);
  }

  jump() {
    const jump = this.random.pick(['#{break}', '#{break}', '#break($foreach)', '#break($foreach.parent)', '#{stop}']);
    return `#if(${this.expression(1)})${jump}#{end}`;
  }

  macro(depth) {
    const parameters = this.parameters();
    const name = this.random.pick(MACROS);
    const wasInMacro = this.inMacro;
    this.inMacro = true;
    const text = this.directive('macro', name, ...parameters) + this.body(depth);
    this.inMacro = wasInMacro;
    this.defined.push(name);
    return text;
  }

  parameters() {
    return LOCALS.slice(this.random.below(2), this.random.below(4)).map((name) => `$${name}`);
  }

  /** Mostly a macro that exists. */
  callee() {
    return this.random.pick(this.defined.length > 0 && this.random.chance(90) ? this.defined : MACROS);
  }

  items() {
    return this.random.chance(15) ? '$stock.entrySet()' : this.operand(this.random.pick(['L', 'L', 'L', 'M', 'O']), 1);
  }

  conditional(depth) {
    const { random } = this;
    const branch = (name) => this.directive(name, this.expression(2)) + this.gap() + this.block(depth - 1);
    const middle = random.chance(25) ? branch('elseif') : '';
    const last = random.chance(50) ? this.closer('else') + this.block(depth - 1) : '';
    return branch('if') + middle + last + this.closer('end');
  }

  assignment(depth) {
    const members = ['$stock.kiwi', '$page.title', '$birds[0]', '$stock["figs"]', '$a.b', '$a[0]', '$town'];
    const target = this.random.chance(80) ? this.local() : this.random.pick(members);
    const shown = this.random.chance(50) ? `${target};` : '';
    return this.directive('set', target, '=', this.expression(depth)) + shown;
  }

  expression(depth) {
    const { random } = this;
    const type = random.pick(['I', 'I', 'D', 'S', 'B', 'O', 'O']);
    const side = () => (random.chance(30) ? this.expression(depth - 1) : this.operand(type, depth - 1));
    return random.weighted([
      [4, () => this.operand(type, depth)],
      [depth > 0 ? 6 : 0, () => `${side()} ${random.pick(OPERATORS)} ${side()}`],
      [depth > 0 ? 1 : 0, () => `(${this.expression(depth - 1)})`],
      [depth > 0 ? 1 : 0, () => random.pick(['!', '! ', 'not ']) + side()],
    ]);
  }

  /** Mostly of the wanted type, and now and then of any. */
  typeFor(wanted) {
    return this.random.chance(wanted === 'O' ? 60 : 4) ? this.random.pick(Object.keys(TYPES)) : wanted;
  }

  operand(wanted, depth) {
    const type = this.typeFor(wanted);
    return this.random.weighted([
      [8, () => this.random.pick(TYPES[type].literals)],
      [12, () => this.reference(type, depth)],
      [type === 'S' && depth > 0 ? 5 : 0, () => `"${this.block(depth - 1, 2).replaceAll('"', '""')}"`],
      [type === 'L' && depth > 0 ? 3 : 0, () => `[${this.random.times(1, 3, () => this.operand('O', 0)).join(', ')}]`],
    ]);
  }

  printed() {
    const backslashes = this.random.chance(8) ? '\\'.repeat(1 + this.random.below(3)) : '';
    return backslashes + this.reference(this.typeFor('O'), 2);
  }

  reference(type, depth) {
    const path = this.path(type, depth);
    return this.random.pick([`$${path}`, `$${path}`, `$${path}`, `\${${path}}`, `$!${path}`, `$!{${path}}`]);
  }

  path(type, depth) {
    const { variables, calls } = TYPES[type];
    if (depth <= 0 || this.random.chance(55)) return this.random.pick(variables);
    const call = this.random.pick(calls);
    const step = call.slice(1).replace(/(?<=[([,])[SIDLMO](?=[,)\]])/g, (wanted) => this.argument(wanted, depth - 1));
    return this.path(call[0], depth - 1) + step;
  }

  argument(wanted, depth) {
    return this.operand(wanted, depth);
  }
}
