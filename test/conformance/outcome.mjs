import { hydrate } from './fixtures.mjs';

/** Runs a case on an engine module, and gives `{ expected }` or `{ error }` as the oracle does. */
export function outcomeOf({ Engine, memoryLoader, ParseError, RenderError }, testCase, dialect = '1.7') {
  const { template, context = {}, files = {}, properties = {} } = testCase;
  try {
    return {
      expected: new Engine({ dialect, properties, loader: memoryLoader(files) }).renderString(
        template,
        hydrate(context),
      ),
    };
  } catch (thrown) {
    if (thrown instanceof ParseError) return { error: 'parse' };
    if (thrown instanceof RenderError) return { error: 'render' };
    throw thrown;
  }
}
