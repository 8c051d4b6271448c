import { afterEach, expect, test, vi } from 'vitest';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { Runtime } from '../../src/vtl/host.js';
import { memoryLoader } from '../../src/vtl/index.js';
import { generateCase } from '../conformance/differential/generator.mjs';
import { hydrate } from '../conformance/fixtures.mjs';
import { DIALECTS, render } from './support.js';

const HOT = 310;
const repeated = (body: string) => `#foreach($turn in [1..${HOT}])${body}#end`;

afterEach(() => vi.unstubAllGlobals());

test.each(DIALECTS)(
  'a template of Velocity %s gives the same output, warnings and errors when it is hot',
  (dialect) => {
    let compared = 0;
    for (let seed = 1; seed <= 120; seed++) {
      const { template: text, context, files, properties } = generateCase(seed, dialect);
      // A few generated templates recurse without end.
      const limited = { ...properties, 'limits.steps': 5000 };
      const runtime = new Runtime({ dialect, loader: memoryLoader(files), properties: limited, isolateRenders: true });
      const outcome = (template) => {
        const warnings: string[] = [];
        const report = ({ message }) => warnings.push(message);
        try {
          return { output: template.render(hydrate(context), { escape: seed % 2 === 0, report }), warnings };
        } catch (error) {
          return { error: error.message };
        }
      };
      let template;
      try {
        template = runtime.compile(new SourceText('a.vm', text));
      } catch {
        continue;
      }
      const cold = outcome(template);
      for (let count = 0; count < HOT; count++) outcome(template);
      expect(outcome(template), `seed ${seed}`).toEqual(cold);
      compared++;
    }
    expect(compared).toBeGreaterThan(100);
  },
);

test('hot code keeps to the sandbox, and to names that are not JavaScript', () => {
  const context = {
    o: { 'a-b': 1, none: null },
    bean: new (class Bean {
      field = 1;
    })(),
    s: 'text',
    l: [],
  };
  const body = '$o.a-b$!o.none$!o.constructor$!o.toString$!bean.field$!s.length$!l.length';
  expect(render(repeated(body), context)).toBe('1'.repeat(HOT));
});

test('hot code of Velocity 2 keeps to the sandbox, where a name may start with an underscore', () => {
  const body = '$o._id$!o.__proto__$!o.toString${o.none|2}#foreach($i in [])#{else}3#end';
  expect(render(repeated(body), { o: { _id: 1 } }, { dialect: '2' })).toBe('123'.repeat(HOT));
});

test('where making code is forbidden, templates still run', () => {
  const forbidden = vi.fn(function () {
    throw new EvalError('refused');
  });
  vi.stubGlobal('Function', forbidden);
  const output = render(repeated('$o.a,'), { o: { a: 1 } });
  vi.unstubAllGlobals();
  expect(output).toBe('1,'.repeat(HOT));
  expect(forbidden).toHaveBeenCalledOnce();
});
