import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { createTools } from '../../src/theme/tools/index.js';
import { Runtime } from '../../src/vtl/host.js';

export const UTC = { timeZone: 'UTC', language: 'en' };
/** Low limits, so that the tests that reach them are quick. */
const properties = { 'limits.steps': 100_000, 'limits.string.length': 100_000 };
const runtime = new Runtime({ properties, publicFields: true });

/** As a site renders a page: escaped, and with no clock. */
export function inPage(template: string, context = {}, settings = UTC) {
  return render(template, { ...createTools(settings), ...context }, true);
}

/** As `vsite render` does. */
export function plainly(template: string, context = {}) {
  return render(template, { ...createTools(UTC, { clock: true }), ...context }, false);
}

function render(template: string, context, escape: boolean) {
  return runtime.compile(new SourceText('test.vm', template)).render(context, { escape });
}
