import { describe, expect, test } from 'vitest';
import { compilerWith, PIPELINES } from './support.js';

describe.each(PIPELINES)('with %s', (_, options) => {
  const compile = compilerWith(options);

  test.each([
    ['Done :tada::+1: (:white_check_mark:)', '<p>Done 🎉👍 (✅)</p>'],
    ['## Done :tada:', '<h2 id="done-tada">Done 🎉</h2>'],
    ['`:tada:` :tada:', '<p><code>:tada:</code> 🎉</p>'],
  ])('%j', async (markdown, html) => {
    expect((await compile(markdown)).html).toBe(html);
  });

  test.each(['10:100:45', 'std::thread::spawn', ':no_such_name:', 'a:b:c', ':constructor:', '<b title=":tada:">a</b>'])(
    '%j holds no emoji',
    async (markdown) => {
      expect((await compile(markdown)).html).toBe(`<p>${markdown}</p>`);
    },
  );
});
