import { suggest } from '../../base/diagnostics/fix.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { PARSE_WITHOUT_FILE } from '../messages.js';
import { fail, failOrWarn, located, warn } from '../runtime/problems.js';
import type { Problem, Run } from '../runtime/program.js';
import type { Expression, Include, Parse } from '../syntax/ast.js';
import { surroundingsOf } from '../syntax/surroundings.js';
import { spend } from '../values/budget.js';
import { Markup } from '../values/markup.js';
import { textOrNull } from '../values/text.js';
import { compileEntry, STEPS_PER_FILE } from './inner-template.js';
import { placeOf, sourceOf, type Unit } from './unit.js';

const PLAINLY_VTL = /\$!?\{?(?:page|site|data)\.|#(?:if|foreach|set|parse)\(/;

export function compileInclude(unit: Unit, node: Include): Run {
  const runs = node.files.map((file, index) => compileIncludeOne(unit, file, index));
  return (scope, output) => runs.forEach((run) => run(scope, output));
}

function compileIncludeOne(unit: Unit, file: Expression, index: number): Run {
  const evaluate = unit.value(file);
  const place = placeOf(unit, file);
  const { includeErrorStart, includeErrorEnd } = unit.settings;
  const notice = new Markup(`${includeErrorStart} error with arg ${index} please see log. ${includeErrorEnd}`);
  // The included markup is kept, so that an output that scans markup scans this once.
  let included = notice;
  const includedText = (text: string): Markup =>
    included.text === text ? included : (included = new Markup(text, text, 'raw'));
  const isName = ['string', 'interpolation', 'reference'].includes(file.type);
  return (scope, output) => {
    const { render } = scope;
    if (!isName)
      fail(render, place, { code: 'render-failed', message: '#include takes file names, as strings or references.' });
    try {
      spend(STEPS_PER_FILE);
      const name = textOrNull(evaluate(scope));
      if (name === null) warn(render, place, noFileName('#include has no file', sourceOf(unit, file)));
      const markup = name === null ? notice : includedText(render.environment.text(name, unit.source));
      if (name?.endsWith('.vm') && PLAINLY_VTL.test(markup.text)) warn(render, place, notRendered(name, place));
      output.markup(markup);
    } catch (thrown) {
      throw located(thrown, render, place);
    }
  };
}

function notRendered(name: string, at: Place): Problem {
  return {
    code: 'foreign-syntax',
    message: `#include copies "${name}" as it is, so its VTL is printed as text.`,
    hint: `To render it, write #parse("${name}").`,
    // A page about templates may show one as an example.
    isSuspicion: surroundingsOf(at) === 'code',
  };
}

function noFileName(effect: string, source: string): Problem {
  return {
    code: 'undefined-reference',
    message: `${effect}: ${source} has no value.`,
    hint: `Check its spelling. If the file is optional, put the directive inside #if(${source}).`,
  };
}

export function compileParse(unit: Unit, node: Parse): Run {
  const { file } = node;
  const place = placeOf(unit, node);
  if (file === undefined) return ({ render }) => fail(render, place, { code: 'render-failed', ...PARSE_WITHOUT_FILE });
  const evaluate = unit.value(file);
  const { maxParseDepth, strict, strictParse } = unit.settings;
  const enter = compileEntry(unit, node, 'template');
  return (scope, output) => {
    const { render } = scope;
    const name = textOrNull(evaluate(scope));
    if (name === null) {
      const isError = strict && strictParse;
      const problem = noFileName(isError ? '#parse has no file' : 'This #parse is skipped', sourceOf(unit, file));
      // Nothing is printed, which is right where the file is optional.
      failOrWarn(isError, render, place, { ...problem, isSuspicion: true });
    } else if (render.programs.length >= maxParseDepth) {
      const below = render.environment.nameBelow(name, unit.source);
      warn(render, place, {
        code: 'nesting-limit',
        message: `This #parse is skipped: templates nest more than ${maxParseDepth} deep.`,
        hint:
          below === undefined
            ? 'Look for a template that parses itself. If this depth is meant, raise directive.parse.max.depth.'
            : suggest({ wrong: name, right: below }).and(
                `"${name}" is this file itself, and not the one that it overrides.`,
              ),
      });
    } else {
      enter(scope, output, `#parse("${name}")`, () => render.environment.program(name, unit.source));
    }
  };
}
