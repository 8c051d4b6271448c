// The blog plugin of Material for MkDocs.
import { posix } from 'node:path';
import type { ImportedPage, Redirect } from '../../model.js';
import { isDraft, rename, termListAddress, termsOf, titleOfPage } from '../../pages.js';
import { addressOf, stemOf } from '../../source/addresses.js';
import { readDate } from '../../source/dates.js';
import { dig, isTable, setKey, type Table, textOf } from '../../source/values.js';
import { slugOf } from './config.js';

const slugify = (text: string): string => slugOf(text, { case: 'lower' });

export function postsFolderOf(options: Table): string {
  return posix.join(
    (textOf(options.post_dir) ?? '{blog}/posts').replace('{blog}', textOf(options.blog_dir) ?? 'blog'),
    '.',
  );
}

/** Gives the posts their dates and addresses, and moves them beside the blog's index, which then lists them. */
export function placePosts(
  posts: readonly ImportedPage[],
  options: Table,
  addressFor: (stem: string) => string,
): Redirect[] {
  const blog = posix.join(textOf(options.blog_dir) ?? 'blog', '.');
  return posts.flatMap((post) => {
    const { data, file } = post;
    const date = (post.date = readDate(dig(data.date, 'created') ?? data.date, 'UTC'));
    if (isTable(data.date)) {
      setKey(data, 'updated', data.date.updated);
      setKey(data, 'date', data.date.created);
    }
    const categories = termsOf(post, 'categories');
    const values = new Map([
      ['date', date?.format(textOf(options.post_url_date_format) ?? 'yyyy/MM/dd') ?? ''],
      ['slug', textOf(data.slug) ?? slugify(titleOfPage(post) ?? '')],
      ['file', posix.basename(stemOf(file.source))],
      ['categories', categories.slice(0, 1).map(slugify).join('/')],
    ]);
    const path = (textOf(options.post_url_format) ?? '{date}/{slug}').replace(
      /\{(\w+)\}/g,
      (_, key: string) => values.get(key) ?? '',
    );
    post.address = addressFor(posix.join(blog, path));
    if (!post.name.endsWith('/index.md')) rename(post, posix.join(blog, posix.basename(stemOf(post.name))));
    if (isDraft(post)) return [];
    const ofCategories = categories.map((name): Redirect => [
      addressFor(posix.join(blog, 'category', slugify(name))),
      termListAddress(undefined, 'categories', name),
    ]);
    return date
      ? [...ofCategories, [addressFor(posix.join(blog, 'archive', String(date.year))), addressOf(blog, '/')] as const]
      : ofCategories;
  });
}
