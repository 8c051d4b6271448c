import { SiteDate } from '../../content/site-date.js';
import { declareMembers, EngineTool, toList, toText } from '../../vtl/host.js';
import { quantityIn, warnOfTextOrder } from './sort-warnings.js';
import type { TextOrder } from './text-order.js';
import { itemsOf, numericValue, valueAt } from './values.js';

/** Values of different kinds sort by kind, so that one title such as 1984 does not stop a sort. Null is a missing one. */
type Rank = readonly [kind: number, value: number | bigint | string] | null;

interface Order {
  readonly keyOf: (item: unknown) => unknown;
  readonly compareTexts: (a: string, b: string) => number;
  readonly direction: 1 | -1;
}

/** An item, with its value and its rank for each key. */
interface Row {
  readonly item: unknown;
  readonly values: readonly unknown[];
  readonly ranks: readonly Rank[];
}

const STEPS_PER_ITEM = 5;

/** `$sorter`. */
export class SortTool extends EngineTool {
  readonly #textOrder: TextOrder;
  /** A site sorts prices and percentages as numbers. */
  readonly #isSite: boolean;

  constructor(textOrder: TextOrder, { isSite }: { isSite: boolean }) {
    super();
    this.#textOrder = textOrder;
    this.#isSite = isSite;
  }

  sort(list: unknown, ...keys: unknown[]): unknown[] | null {
    const items = itemsOf(list, STEPS_PER_ITEM);
    if (items === undefined || keys.some((key) => key == null)) return null;
    const compareTexts = (a: string, b: string): number => this.#textOrder(a, b, keys.length > 0);
    const orders: Order[] =
      keys.length === 0
        ? [{ keyOf: (item) => item, compareTexts, direction: 1 }]
        : keys.flatMap((key) => toList(key) ?? [key]).map((key) => orderBy(key, compareTexts));
    const sorted = items
      .map((item): Row => {
        const values = orders.map(({ keyOf }) => keyOf(item));
        return { item, values, ranks: values.map((value) => rank(value, this.#isSite)) };
      })
      .sort((a, b) => compareRows(a, b, orders));
    warnOfEachKey(sorted, orders);
    return sorted.map(({ item }) => item);
  }
}

declareMembers(SortTool, {
  'sort(List<E> items, Key... keys): List<E>?':
    'A copy sorted by keys such as "date:desc". Items that lack a key come last.',
});

function orderBy(key: unknown, compareTexts: Order['compareTexts']): Order {
  const [, path, suffix = 'asc'] = /^(.*?)(?::([^:]*))?$/s.exec(toText(key))!;
  if (!/^(asc|desc)$/i.test(suffix)) throw new Error(`The sort key "${toText(key)}" may end only in :asc or :desc`);
  return { keyOf: (item) => valueAt(item, path!), compareTexts, direction: /^desc$/i.test(suffix) ? -1 : 1 };
}

function rank(value: unknown, readsQuantities: boolean): Rank {
  if (value == null) return null;
  if (typeof value === 'boolean') return [0, Number(value)];
  const number = numericValue(value);
  if (number !== undefined) return [1, number];
  if (value instanceof SiteDate || value instanceof Date) return [2, value.valueOf()];
  const text = toText(value);
  const quantity = readsQuantities ? quantityIn(text) : undefined;
  return quantity === undefined ? [3, text] : [1, quantity];
}

function compareRows(a: Row, b: Row, orders: readonly Order[]): number {
  return orders.reduce((found, order, at) => found || compare(a.ranks[at]!, b.ranks[at]!, order), 0);
}

/** A key orders only the rows that the keys before it leave equal, so each run of those is looked at alone. */
function warnOfEachKey(rows: readonly Row[], orders: readonly Order[]): void {
  for (const [at, { direction }] of orders.entries()) {
    const earlier = orders.slice(0, at);
    for (let start = 0, end = 1; start < rows.length; start = end++) {
      while (end < rows.length && compareRows(rows[start]!, rows[end]!, earlier) === 0) end++;
      if (end - start > 1)
        warnOfTextOrder(
          rows.slice(start, end).map(({ values }) => values[at]),
          direction,
        );
    }
  }
}

function compare(a: Rank, b: Rank, { direction, compareTexts }: Order): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a[1] === 'string' && typeof b[1] === 'string') return direction * compareTexts(a[1], b[1]);
  return direction * (a[0] - b[0] || Number(a[1] > b[1]) - Number(a[1] < b[1]));
}
