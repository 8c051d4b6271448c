import { type ContentName, lastSegment, parentKey } from './content-name.js';

/** For each README in a folder that has no page of its own in that language, its name as the folder's index. */
export function readmesAsIndexes(names: readonly ContentName[]): Map<ContentName, ContentName> {
  const taken = new Set(names.map(({ language, key }) => `${language}:${key}`));
  const indexes = new Map<ContentName, ContentName>();
  for (const name of names) {
    if (name.format !== 'markdown' || name.index || lastSegment(name.key).toLowerCase() !== 'readme') continue;
    const key = parentKey(name.key);
    if (taken.has(`${name.language}:${key}`)) continue;
    taken.add(`${name.language}:${key}`);
    indexes.set(name, { ...name, key, index: 'index' });
  }
  return indexes;
}
