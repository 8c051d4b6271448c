import { createHash } from 'node:crypto';
import { lastSegment, parentKey } from './content-name.js';
import { draftPage, type Entry, type Page, type PageDraft } from './model.js';
import { compareInList } from './order.js';
import { slugify, titleFromName } from './slug.js';

interface Term {
  /** The first spelling met. */
  readonly name: string;
  readonly pages: Page[];
  page?: Page;
}

/**
 * The entries such as `tags.md`, `tags/_index.md` and `tags/clay/index.md`, which give a taxonomy or a term its title and text.
 * While no page has a term of a taxonomy, a folder of that name is like any other: a shop may have `categories/`.
 */
export function findDescriptions(entries: readonly Entry[], taxonomies: readonly string[]): Entry[] {
  return taxonomies.flatMap((taxonomy) => {
    const indexes = entries.filter(
      ({ index, key }) => index !== undefined && (key === taxonomy || parentKey(key) === taxonomy),
    );
    const beside = entries.find(
      ({ key, makesFile, source: { fields } }) =>
        key === taxonomy &&
        !makesFile &&
        (fields.permalink ?? fields.slug ?? taxonomy).replace(/^\/|\/$/g, '') === taxonomy,
    );
    if (beside && !indexes.some(({ key }) => key === taxonomy)) indexes.push(beside);
    const isUsed = indexes.length > 0 && entries.some(({ source }) => source.fields.terms[taxonomy]!.length > 0);
    return isUsed ? indexes : [];
  });
}

/**
 * Makes the pages of one taxonomy and fills in `terms` on its members, which come in list order.
 * The result's `pages` are the terms. Undefined where no page uses the taxonomy.
 */
export function buildTaxonomy(
  taxonomy: string,
  members: readonly PageDraft[],
  home: Page,
  descriptions: readonly Entry[],
): Page | undefined {
  const { terms, termsOfMembers } = collectTerms(taxonomy, members);
  const entry = descriptions.find(({ key }) => key === taxonomy);
  if (terms.size === 0 && !entry) return undefined;

  const { language } = home;
  const path = `${home.path}${slugify(taxonomy)}/`;
  const parent = draftPage({ kind: 'taxonomy', key: taxonomy, language, path, entry, parent: home }, () =>
    titleFromName(taxonomy),
  );
  const described = new Map(
    descriptions.filter(({ key }) => parentKey(key) === taxonomy).map((it) => [slugify(lastSegment(it.key)), it]),
  );
  const termPages = Array.from(assignSlugs(terms), ([slug, term]) => {
    const basics = { key: `${taxonomy}/${slug}`, path: `${path}${slug}/`, entry: described.get(slug) };
    const page = draftPage({ kind: 'term', language, parent, ...basics }, () => term.name);
    page.pages = term.pages;
    return (term.page = page);
  });
  parent.pages = termPages.sort(compareInList);
  for (const [member, own] of termsOfMembers)
    member.terms = { ...member.terms, [taxonomy]: own.map(({ page }) => page!) };
  return parent;
}

function collectTerms(
  taxonomy: string,
  members: readonly PageDraft[],
): { terms: Map<string, Term>; termsOfMembers: [PageDraft, Term[]][] } {
  const terms = new Map<string, Term>();
  const bySpelling = new Map<string, Term>();
  const termsOfMembers: [PageDraft, Term[]][] = [];
  for (const member of members) {
    const own: Term[] = [];
    for (const name of member.entry?.source.fields.terms[taxonomy] ?? []) {
      let term = bySpelling.get(name);
      if (!term) {
        const identity = identityOf(name);
        term = terms.get(identity) ?? { name, pages: [] };
        terms.set(identity, term);
        bySpelling.set(name, term);
      }
      if (own.includes(term)) continue;
      own.push(term);
      term.pages.push(member);
    }
    if (own.length > 0) termsOfMembers.push([member, own]);
  }
  return { terms, termsOfMembers };
}

/** "Raku firing" and "raku-firing" are one term. */
function identityOf(name: string): string {
  return name.toLowerCase().normalize('NFC').replace(/\s+/g, '-');
}

/**
 * Where terms such as "NET" and ".NET" want one slug, the plainest keeps it. The others get a suffix made from their
 * own name, so that it stays the same as more terms come.
 */
function assignSlugs(terms: ReadonlyMap<string, Term>): Map<string, Term> {
  const bySlug = new Map<string, Term>();
  const isPlain = (identity: string): number => Number(slugify(identity) === identity);
  const plainFirst = [...terms.keys()].sort((a, b) => isPlain(b) - isPlain(a) || (a < b ? -1 : 1));
  for (const identity of plainFirst) {
    let slug = slugify(identity);
    // The taxonomy's own page is the file index.html.
    if (bySlug.has(slug) || slug === 'index.html')
      slug += `-${createHash('sha256').update(identity).digest('hex').slice(0, 6)}`;
    bySlug.set(slug, terms.get(identity)!);
  }
  return bySlug;
}
