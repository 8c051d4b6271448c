import { TemplateWriter } from './template-writer.mjs';
import { PROPERTIES } from './vocabulary.mjs';

const GOBBLING = ['none', 'bc', 'structured', 'structured'].map((mode) => ({ 'parser.space_gobbling': mode }));

const NEW_PROPERTIES = [
  { 'parser.allow_hyphen_in_identifiers': 'true' },
  { 'directive.if.empty_check': 'false' },
  { 'velocimacro.enable_bc_mode': 'true' },
  { 'runtime.immutable_ranges': 'false' },
  { 'introspector.conversion_handler.class': 'none' },
  { 'runtime.strict_mode.enable': 'true' },
  { 'velocimacro.inline.local_scope': 'true', 'velocimacro.inline.replace_global': 'true' },
  { 'context.scope_control.macro': 'true', 'directive.foreach.max_loops': '1' },
];

const NUMBERS_AS_TEXT = ['"2"', "'0'", '"2.50"', '"-1"', '"1e2"', '".5"', '$digits', '$label', '1.0', 'true'];
const METHODS_AS_PROPERTIES = [
  'town.length',
  'phrase.trim',
  'birds.size',
  'nums.isEmpty',
  'half.intValue',
  'author.toString',
];

/** Adds what Velocity 2 has: its syntax, its conversions, its properties, and indented lines for space gobbling. */
export class Velocity2Writer extends TemplateWriter {
  /** Half of the templates are laid out as people write them, with a statement on each line. */
  #unit = this.random.pick(['', '', '  ', '\t']);
  #indent = '';

  properties() {
    const { random } = this;
    const gobbling = random.chance(35) ? random.pick(GOBBLING) : {};
    return { ...gobbling, ...(random.chance(35) && random.pick(random.chance(50) ? NEW_PROPERTIES : PROPERTIES)) };
  }

  block(depth, most) {
    if (this.#unit === '') return super.block(depth, most);
    const outer = this.#indent;
    this.#indent += this.#unit;
    const text = this.#lineEnd() + super.block(depth, most);
    this.#indent = outer;
    return this.random.chance(85) ? `${text.trimEnd()}\n${outer}` : text;
  }

  gap() {
    return this.#unit === '' || this.random.chance(15) ? super.gap() : this.#lineEnd();
  }

  body(depth) {
    return this.#unit === '' ? super.body(depth) : this.block(depth - 1) + this.closer('end');
  }

  #lineEnd() {
    return this.random.chance(85) ? `\n${this.#indent}` : '';
  }

  loop(depth) {
    if (this.random.chance(65)) return super.loop(depth);
    const head = this.directive('foreach', this.local(), 'in', this.items());
    return head + this.gap() + this.block(depth - 1) + this.closer('else') + this.body(depth);
  }

  parameters() {
    const { random } = this;
    const firstDefault = random.below(5);
    return super.parameters().map((name, index) => {
      const comment = random.chance(5) ? ' ## note\n' : '';
      return (index < firstDefault ? name : name + random.pick(['=', ' = ']) + this.operand('O', 0)) + comment;
    });
  }

  operand(wanted, depth) {
    const isNumber = wanted === 'I' || wanted === 'D';
    return isNumber && this.random.chance(15) ? this.random.pick(NUMBERS_AS_TEXT) : super.operand(wanted, depth);
  }

  expression(depth) {
    return this.random.chance(6)
      ? `- ${this.operand(this.random.pick(['I', 'D', 'O']), depth)}`
      : super.expression(depth);
  }

  argument(wanted, depth) {
    const { random } = this;
    if (random.chance(75)) return this.operand(wanted, depth);
    if (random.chance(40)) return this.operand('O', 0);
    return `${this.operand(wanted, depth)} ${random.pick(['+', '+', '-', '*', '==', '||'])} ${this.operand(wanted, 0)}`;
  }

  reference(type, depth) {
    if (this.random.chance(92)) return super.reference(type, depth);
    return `${this.random.pick(['$', '$', '$!'])}{${this.path(this.typeFor('O'), depth)}|${this.argument(type, depth - 1)}}`;
  }

  path(type, depth) {
    return this.random.chance(4) ? this.random.pick(METHODS_AS_PROPERTIES) : super.path(type, depth);
  }
}
