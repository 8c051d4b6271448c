const TOKEN = /#\{?@?\w+\}?|\$!?\w+|\.\w+|\w+|[^]/g;
const SPANS = [64, 32, 16, 12, 9, 7, 6, 5, 4, 3, 2, 1];

/** Cuts a case down for as long as `stillFails` holds. */
export async function shrink(testCase, stillFails) {
  let best = testCase;
  const attempt = async (candidate) => (await stillFails(candidate)) && Boolean((best = candidate));
  await attempt({ ...best, properties: {} });
  await shrinkText(best.template, (template) => attempt({ ...best, template }));
  for (const name of Object.keys(best.files)) {
    const others = Object.fromEntries(Object.entries(best.files).filter(([other]) => other !== name));
    if (await attempt({ ...best, files: others })) continue;
    await shrinkText(best.files[name], (text) => attempt({ ...best, files: { ...best.files, [name]: text } }));
  }
  return best;
}

async function shrinkText(text, accept) {
  let tokens = text.match(TOKEN) ?? [];
  for (let before = Infinity; tokens.length < before;) {
    before = tokens.length;
    for (const span of SPANS) {
      for (let start = tokens.length - span; start >= 0; start--) {
        const shorter = tokens.toSpliced(start, span);
        if (shorter.length < tokens.length && (await accept(shorter.join('')))) tokens = shorter;
      }
    }
  }
}
