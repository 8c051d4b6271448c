// The references that the templates of Jekyll, Hugo, Eleventy and Zola have, as plain names.
import type { HintTable } from './table.js';

/** Templates test these variables to tell a build from a preview, and such a test is always false here. */
export const GENERATOR_VARIABLES = ['jekyll', 'hugo', 'eleventy'];

/** The references that vsite has under another name. */
export const REFERENCE_REPLACEMENTS: HintTable = [
  ['$paginator $pager', '$pagination'],
  ['$pagination.posts $pagination.pages', '$pagination.items'],
  ['$pagination.next $pagination.nextpage $pagination.nextpagepath', '$pagination.nextUrl'],
  [
    '$pagination.prev $pagination.previous $pagination.previouspage $pagination.previouspagepath',
    '$pagination.previousUrl',
  ],
  ['$site.data', '$data'],
  ['$site.getpage(…) $site.getsection(…)', '$site.page(…)'],
  ['$config', '$site'],
  ['$site.extra $site.config', '$site.params'],
  ['$url() $relurl() $relativeurl() $urlfor() $geturl()', "$site.link('/about/')"],
  ['$json', '$esc.json(…)'],
  ['$page.permalink $page.relpermalink $page.href', '$page.url'],
  ['$page.excerpt', '$page.summary'],
  ['$page.body $page.templatecontent $page.html', '$page.content'],
  ['$page.lastmod $page.lastmodifiedat', '$page.updated'],
  ['$page.tableofcontents', '$page.toc'],
  ['$page.inputpath $page.relativepath', '$page.sourcePath'],
  ['$page.prev $page.lower $page.earlier', '$page.previous'],
];

export const REFERENCE_ADVICE: HintTable = [
  ['$forloop $loop', 'In a loop, $foreach has index (from 0), count (from 1), first, last and hasNext.'],
  ['$foreach.length $foreach.size', 'Ask the list that the loop is over: $list.size().'],
  ['$paginator $pager', 'Its share of the list is $pagination.items.'],
  ['$pagination', 'Only lists have $pagination: the home page, sections, taxonomies and terms.'],
  ['$pagination.posts $pagination.pages', 'The number of pages is $pagination.count.'],
  [
    '$collections $site.posts $site.regularpages $site.collections',
    'All pages are $site.pages, and those of one section are $site.page("posts").pages.',
  ],
  ['$site.tags $site.categories', 'The terms are in $site.taxonomies, as in $site.taxonomies.tags.'],
  ['$site.baseurl $baseurl $pathprefix', "To put the base path before an address, write $site.link('/about/')."],
  [
    '$site.author $site.email $site.copyright',
    'Your own settings go in the config\'s "params", and are in $site.params.',
  ],
  ['$children $caller $caller() $slot $inner', 'In a macro that is called with #@, the body is $bodyContent.'],
  ['$include', "A partial sees its caller's variables. To pass arguments, write a macro."],
  ['$config', 'Your own settings are in $site.params.'],
  [
    '$now $now() $site.time',
    "A site's templates have no current time. Use a page's date, or put a fixed one in the config's params.",
  ],
  [
    '$page.data $page.params $page.extra $page.frontmatter',
    'Each key of the front matter is directly on $page, as in $page.title.',
  ],
  ['$page.permalink $page.relpermalink $page.href', 'With the host, it is $page.absoluteUrl.'],
  [
    '$page.id',
    'For a name that no other page has, use $page.url. Unlike the id in Jekyll, it has the base path and a closing slash.',
  ],
  [
    GENERATOR_VARIABLES.map((name) => `$${name}`).join(' '),
    'To tell a build from a preview, test $site.mode == "build".',
  ],
];
