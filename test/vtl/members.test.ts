import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PageView } from '../../src/render/context/page-view.js';
import { SiteView } from '../../src/render/context/site-view.js';
import {
  callMethod,
  declaredMembers,
  flipCase,
  formatCall,
  kindOf,
  type Member,
  type Type,
} from '../../src/vtl/host.js';
import { javaMembers, javaSamples, MEMBERS, PROTOTYPES } from '../support/members.js';
import { PROJECT } from '../support/site.js';

const ARGUMENTS = { String: '1', char: javaSamples().Character, boolean: true, Collection: [1], Map: { a: 1 } };
const NOUNS = {
  String: 'a string',
  boolean: 'a boolean',
  int: 'an integer',
  long: 'an integer',
  double: 'a decimal number',
  List: 'a list',
  Map: 'a map',
};

function attempt(sample: unknown, { name, parameters = [] }: Member) {
  // With a number, `remove(Object)` would be taken for `remove(int)`.
  const argumentFor = ({ name, type }) =>
    name === 'comparator' ? null : name === 'item' ? 'a' : (ARGUMENTS[type.name] ?? 1);
  const args = parameters.map(argumentFor);
  try {
    return { result: callMethod(sample, name, args) };
  } catch (thrown) {
    return { code: thrown.code };
  }
}

test.each(['List', 'Set', 'Map', 'Entry', 'Iterator', 'ListIterator'])(
  'the methods of a read-only %s that fail are those declared to mutate',
  (type) => {
    // Moving an iterator changes it, and not its list.
    const members = MEMBERS[type].filter(({ name }) => name !== 'next' && name !== 'previous');
    const refused = members.filter((member) => attempt(javaSamples(Object.freeze)[type], member).code === 'read-only');
    expect(refused.map(formatCall)).toEqual(members.filter(({ mutates }) => mutates).map(formatCall));
    expect(refused.length).toBeGreaterThan(0);
  },
);

test.each(Object.keys(javaSamples()))('the methods of %s give their declared types', (type) => {
  const results = javaMembers(javaSamples()[type])
    .filter((member) => member.type.name in NOUNS)
    .map((member) => ({ member, result: attempt(javaSamples()[type], member).result }))
    .filter(({ result }) => result !== undefined && result !== null);
  expect(results.length).toBeGreaterThan(2);
  for (const { member, result } of results)
    expect(kindOf(result).noun, formatCall(member)).toBe(NOUNS[member.type.name]);
});

test.each(Object.entries({ ...PROTOTYPES, Page: PageView.prototype, Site: SiteView.prototype }))(
  '%s declares the members that its class has',
  (type, prototype) => {
    const forTheHost = [
      'constructor',
      'toString',
      'toJSON',
      'valueOf',
      'equals',
      ...(/Page|Site/.test(type) ? ['get', 'keys'] : []),
    ];
    const declared = new Set(declaredMembers(prototype).map(({ name }) => name));
    // The user's functions read the properties of a page and the site through accessors, which templates do not see.
    const isForFunctions = (name: string) =>
      /Page|Site/.test(type) && Object.getOwnPropertyDescriptor(prototype, name)!.get;
    const actual = Object.getOwnPropertyNames(prototype)
      .filter((name) => !forTheHost.includes(name) && !isForFunctions(name))
      .map((name) => (declared.has(name) ? name : flipCase(name.replace(/^get/, ''))));
    expect(actual.sort()).toEqual([...declared].sort());
  },
);

test('each member has a doc of one line, and types that docs/architecture.md lists', () => {
  const architecture = readFileSync(join(PROJECT, 'docs/architecture.md'), 'utf8');
  const namesIn = ({ name, args }: Type): string[] => [name, ...args.flatMap(namesIn)];
  for (const member of Object.values(MEMBERS).flat()) {
    expect(member.doc, member.name).toMatch(/^.{3,}\.$/);
    const names = [member.type, ...(member.parameters ?? []).map(({ type }) => type)].flatMap(namesIn);
    const unlisted = names.filter((name) => !(name in MEMBERS) && !architecture.includes(`\`${name}\``));
    expect(unlisted, member.name).toEqual([]);
  }
});
