import { SiteDate } from '../../content/site-date.js';
import { declareMembers, EngineTool, isCollection, mapOf, MapView, toText, warnCaller } from '../../vtl/host.js';
import { conditionOf, equalTo, isOperator } from './conditions.js';
import { isStringValue } from './strings.js';
import type { TextOrder } from './text-order.js';
import { integerOf, itemsOf, numericValue, valueAt } from './values.js';

const STEPS_PER_GROUPED_ITEM = 7;

/** `$query`. Each method gives a new list or map, and null for a list that is null. Keys may have dots. */
export class QueryTool extends EngineTool {
  readonly #textOrder: TextOrder;

  constructor(textOrder: TextOrder) {
    super();
    this.#textOrder = textOrder;
  }

  where(list: unknown, key: unknown, ...condition: unknown[]): unknown[] | null {
    const matches =
      condition.length < 2 ? equalTo(condition[0]) : conditionOf(toText(condition[0]), condition[1], this.#textOrder);
    const found = itemsOf(list)?.filter((item) => matches(valueAt(item, toText(key)))) ?? null;
    if (found?.length === 0 && condition.length === 1 && isOperator(condition[0])) {
      const message = `$query.where has the operator ${toText(condition[0])}, and no value to compare with.`;
      // A list of signs may be searched for "<" itself.
      warnCaller({
        code: 'method-arguments',
        message,
        hint: 'Give the value as a fourth argument.',
        isSuspicion: true,
      });
    }
    return found;
  }

  /** Groups run in the order they first appear. An item joins a group for each value in a list, and `""` for none. */
  groupBy(list: unknown, key: unknown): Map<unknown, unknown[]> | null {
    const items = itemsOf(list, STEPS_PER_GROUPED_ITEM);
    if (items === undefined) return null;
    const groups = new Map<unknown, [key: unknown, members: unknown[]]>();
    for (const item of items) {
      const values = [valueAt(item, toText(key))].flat().filter((value) => value != null);
      const byIdentity = new Map((values.length > 0 ? values : ['']).map((value) => [identityOf(value), value]));
      for (const [identity, value] of byIdentity) {
        if (!groups.has(identity)) groups.set(identity, [isStringValue(value) ? String(value) : value, []]);
        groups.get(identity)![1].push(item);
      }
    }
    return new Map(groups.values());
  }

  limit(list: unknown, count: unknown): unknown[] | null {
    return itemsOf(list)?.slice(0, Math.max(integerOf(count, 'The count'), 0)) ?? null;
  }

  reverse(list: unknown): unknown[] | null {
    return itemsOf(list)?.toReversed() ?? null;
  }

  typeOf(value: unknown): string {
    if (value === null || value === undefined) return 'null';
    if (isStringValue(value)) return 'string';
    if (typeof value === 'boolean') return 'boolean';
    if (numericValue(value) !== undefined) return 'number';
    if (value instanceof SiteDate) return 'date';
    return isCollection(value) ? 'list' : mapOf(value) ? 'map' : 'object';
  }
}

declareMembers(QueryTool, {
  'where(List<E> items, Key key, Object value): List<E>?':
    'The items whose key equals the value, or is a list that holds it.',
  'where(List<E> items, Key key, Operator operator, Object value): List<E>?':
    'The items whose key compares so with the value: ==, !=, <, <=, >, >= or in.',
  'groupBy(List<E> items, Key key): Map<Object,List<E>>?': 'The items by each value of a key.',
  'limit(List<E> items, int count): List<E>?': 'The first items.',
  'reverse(List<E> items): List<E>?': 'The items backwards.',
  'typeOf(Object value): SafeText': 'string, number, boolean, date, list, map, null or object.',
});

/** Values that print alike share a group, but two pages with one title do not. */
function identityOf(value: unknown): unknown {
  return value instanceof MapView ? value : toText(value);
}
