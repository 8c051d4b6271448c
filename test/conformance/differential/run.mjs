// Compares the engine with Apache Velocity on generated templates. See docs/differences.md.
import { isDeepStrictEqual, parseArgs } from 'node:util';
import * as vtl from '../../../dist/vtl/index.js';
import { hydrate } from '../fixtures.mjs';
import { outcomeOf } from '../outcome.mjs';
import { generateCase } from './generator.mjs';
import { KNOWN_DIFFERENCES, suspects } from './known-differences.mjs';
import { KNOWN_DIFFERENCES_2 } from './known-differences-2.mjs';
import { Oracle } from './oracle.mjs';
import { shrink } from './shrink.mjs';

const { values: options } = parseArgs({
  options: {
    count: { type: 'string', default: '20000' },
    seed: { type: 'string', default: '1' },
    dialect: { type: 'string', default: '1.7' },
    oracle: { type: 'string' },
    show: { type: 'string', default: '10' },
  },
});

const MAX_REWRITES = 3;
const { dialect } = options;
if (dialect !== '1.7' && (dialect !== '2' || options.oracle === undefined)) {
  console.error('usage: differential [--dialect 2 --oracle COMMAND] [--count N] [--seed N] [--show N]');
  process.exit(2);
}
const differences = dialect === '2' ? KNOWN_DIFFERENCES_2 : KNOWN_DIFFERENCES;
const oracle = new Oracle(options.oracle);

/** A few templates recurse exponentially. Velocity has no limits, and would run for hours. */
function runsAway({ template, context, files, properties }) {
  try {
    const engine = new vtl.Engine({
      dialect,
      properties: { ...properties, 'limits.steps': 200_000 },
      loader: vtl.memoryLoader(files),
    });
    engine.renderString(template, hydrate(context));
    return false;
  } catch (thrown) {
    return /limits\./.test(thrown.diagnostic.hint);
  }
}

async function compare(testCase, rewritesLeft = MAX_REWRITES) {
  if (runsAway(testCase)) return { verdict: 'not compared: runs away' };
  const ours = outcomeOf(vtl, testCase, dialect);
  const velocity = await oracle.outcomeOf(testCase);
  if (isDeepStrictEqual(velocity, ours))
    return { verdict: `same ${velocity.error ? `${velocity.error} error` : 'output'}` };
  // A known difference is the cause only if the engines agree once it is avoided. So it cannot hide a second fault.
  for (const { name, avoiding } of rewritesLeft > 0 ? suspects(differences, testCase, velocity, ours) : []) {
    const { verdict } = await compare(avoiding, rewritesLeft - 1);
    const isBroken = verdict === 'same parse error' && velocity.error !== 'parse' && ours.error !== 'parse';
    if (verdict !== 'unexplained' && !isBroken) return { verdict: name, velocity, ours };
  }
  return { verdict: 'unexplained', velocity, ours };
}

/** Prints the smallest case that still differs in the same way. */
async function show(seed, testCase, original) {
  const smallest = await shrink(testCase, async (candidate) => {
    const { verdict, velocity, ours } = await compare(candidate);
    return (
      verdict === 'unexplained' && velocity.error === original.velocity.error && ours.error === original.ours.error
    );
  });
  const { velocity, ours } = await compare(smallest);
  const { template, files, properties } = smallest;
  console.log(JSON.stringify({ seed, template, files, properties, velocity, ours }));
}

const tally = new Map();
for (let seed = Number(options.seed); seed < Number(options.seed) + Number(options.count); seed++) {
  const testCase = generateCase(seed, dialect);
  const result = await compare(testCase);
  tally.set(result.verdict, (tally.get(result.verdict) ?? 0) + 1);
  if (result.verdict === 'unexplained' && tally.get('unexplained') <= Number(options.show))
    await show(seed, testCase, result);
}
oracle.close();

for (const [verdict, count] of [...tally].sort((a, b) => b[1] - a[1]))
  console.log(`${String(count).padStart(7)}  ${verdict}`);
process.exitCode = tally.has('unexplained') ? 1 : 0;
