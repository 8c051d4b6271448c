// What generated templates are made of. In a method, S, I, D, L, M and O stand for an argument of that type.

export const CONTEXT = {
  town: 'Bergen',
  phrase: ' the quick, grey <heron> ',
  blank: '',
  digits: '42',
  n: 7,
  k: 2,
  zero: 0,
  neg: -3,
  big: 3000000000,
  half: 0.5,
  price: 19.95,
  yes: true,
  no: false,
  nil: null,
  birds: ['tern', 'wren', 'rook'],
  nums: [4, 8, 15],
  none: [],
  slots: ['a', null],
  stock: { pears: 3, figs: 0 },
  page: { title: 'Tides', summary: null, tags: ['sea', 'moon'], meta: { lang: 'en' } },
  author: { $fixture: 'author' },
  counter: { $fixture: 'counter' },
  dict: { $fixture: 'dictionary' },
  faulty: { $fixture: 'faulty' },
  label: { $fixture: 'label' },
  unprintable: { $fixture: 'unprintable' },
};

export const LOCALS = ['a', 'b', 'c', 'i'];
export const MACROS = ['m', 'row', 'box'];

export const PROPERTIES = [
  { 'directive.set.null.allowed': 'true' },
  { 'velocimacro.context.localscope': 'true' },
  { 'velocimacro.permissions.allow.inline.to.replace.global': 'true' },
  { 'velocimacro.permissions.allow.inline.local.scope': 'true' },
  { 'velocimacro.permissions.allow.inline': 'false' },
  { 'velocimacro.arguments.strict': 'true' },
  { 'velocimacro.max.depth': '3' },
  { 'runtime.references.strict': 'true' },
  { 'runtime.strict.math': 'true' },
  { 'runtime.interpolate.string.literals': 'false' },
  { 'directive.foreach.maxloops': '2', 'directive.foreach.counter.initial.value': '0' },
  { 'directive.foreach.skip.invalid': 'false' },
  { 'directive.parse.max.depth': '2' },
  { 'directive.if.tostring.nullcheck': 'false' },
  { 'macro.provide.scope.control': 'true', 'template.provide.scope.control': 'true' },
];

const words = (text) => text.trim().split(/\s+/);

export const WHITESPACE = [' ', ' ', '  ', '\t', '\n', '\n', ' \n', '\n  ', '\r\n', '\n\n', '\r'];
export const PROSE = words(`x Word 12 é <b> </b> , ; : . ... ! ? ( ) [ ] { } - _ / = + * % & @ | ~ ^`);
export const WEB_TEXT = [
  ...words(`$5 $2.50 #fff #1 &#39; #top; $(x) $.fn \\ \\\\ \\n \\$5 \\#fff $, #, #{name} #settings #endnote #set-up`),
  ...['$ ', '# ', 'C# '],
];

/** For each type: literals, variables, and the calls that give it, as `receiver.step`. */
export const TYPES = {
  S: {
    literals: words(
      `"e" 'r' "" 'Bergen' "tern" "pears" "title" '7' "a""b" 'it''s' "\\u00e9" '[a-e]' "\\s+" ',' "$town" '$a'`,
    ),
    variables: words('town phrase blank digits page.title page.meta.lang author.name dict.x birds[0] birds[-1]'),
    calls: words(`S.toUpperCase() S.toLowerCase() S.trim() S.strip() S.substring(I) S.substring(I,I) S.concat(S)
      S.replace(S,S) S.replaceAll(S,S) S.replaceFirst(S,S) S.repeat(2) S.indent(I) S.stripIndent() S.valueOf(I) S.join(S,S,S) S.split(S)[0]
      S.format('%s|%5s',O,S) S.format('%03d|%.2f',I,D) O.toString() I.toHexString(I) S.charAt(I).toString()`),
  },
  I: {
    literals: words('0 1 1 2 3 -1 10'),
    variables: words(
      'n k zero neg velocityCount foreach.index foreach.count foreach.parent.count counter.next stock.pears',
    ),
    calls:
      words(`S.length() S.indexOf(S) S.lastIndexOf(S) S.compareToIgnoreCase(S) S.split(S).size() L.size() L.indexOf(O)
      M.size() D.intValue() I.compareTo(I) I.max(I,I) I.parseInt(S) M.keySet().size() S.compareTo(S) I.decode(S)`),
  },
  D: {
    literals: words('0.5 2.0 -1.25 1e3 .1 0.0 1.5E-4'),
    variables: words('half price'),
    calls: words('I.doubleValue() D.parseDouble(S) D.max(D,D)'),
  },
  B: {
    literals: words('true false'),
    variables: words('yes no velocityHasNext foreach.hasNext foreach.first foreach.last author.active none.empty'),
    calls: words(`S.isEmpty() S.contains(S) S.startsWith(S) S.endsWith(S) S.matches(S) S.equalsIgnoreCase(S) O.equals(O)
      L.contains(O) L.add(O) L.addAll(L) L.removeAll(L) L.retainAll(L) L.containsAll(L) L.isEmpty() M.containsKey(O)
      M.containsValue(O) M.keySet().remove(S) M.values().contains(O) L.iterator().hasNext()`),
  },
  L: {
    literals: words('[] [1,2] ["a",2.0,true] [1..3] [2..0] [$k..$n] [$nil,$a]'),
    variables: words('birds nums none holes page.tags author.topics'),
    calls: words('L.clone()'),
  },
  M: {
    literals: ['{}', '{"a": 1}', '{1: "x", "1": $n, $town: [1]}'],
    variables: words('stock page page.meta'),
    calls: words('M.clone()'),
  },
  O: {
    literals: words('2147483647 9007199254740993 9223372036854775807'),
    variables: words(`nil nowhere big label unprintable author page.summary page.nope author.sponsor faulty.touch()
      faulty.nothing() bodyContent town.nope stock.size a a b b c c i i a.b a.length() a.size() i.key i.value`),
    calls:
      words(`L.get(I) L[I] L.set(I,O) L.remove(I) L.remove(S) L.add(I,O) L.clear() L.subList(I,I).toString() M.get(O)
      M[S] M.put(S,O) M.put(I,O) M.remove(S) M.putAll(M) M.putIfAbsent(S,O) M.getOrDefault(S,O) M.keySet() M.values()
      M.entrySet() S.charAt(I) L.iterator().next() L.listIterator(1).previous()`),
  },
};
