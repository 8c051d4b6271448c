// The iterators that only methods make. Those that `#foreach` runs on are in collections.ts.
import { refuseChange, ValueError } from '../errors.js';
import { JavaIterator, ListIterator } from './collections.js';
import { checkIndex, setItem, splice } from './lists.js';

/** What `listIterator()` gives: a place between two items, which moves both ways. */
export class ListCursor extends JavaIterator {
  position: number;
  readonly #list: unknown[];
  /** The index of the item that was passed last, until the list is changed there. */
  #passed: number | undefined;

  constructor(list: unknown[], position: number) {
    super();
    this.#list = list;
    this.position = position;
  }

  hasNext(): boolean {
    return this.position < this.#list.length;
  }

  next(): unknown {
    this.#passed = checkIndex(this.position, this.#list.length);
    return this.#list[this.position++] ?? null;
  }

  previous(): unknown {
    this.#passed = checkIndex(this.position - 1, this.#list.length);
    return this.#list[--this.position] ?? null;
  }

  set(item: unknown): void {
    setItem(this.#list, this.#requirePassed(), item);
  }

  add(item: unknown): void {
    splice(this.#list, this.position++, 0, [item]);
    this.#passed = undefined;
  }

  remove(): void {
    this.position = this.#requirePassed();
    splice(this.#list, this.position, 1);
    this.#passed = undefined;
  }

  #requirePassed(): number {
    if (this.#passed === undefined) throw new ValueError('This must come after next() or previous().');
    return this.#passed;
  }
}

/** What `lines()` gives. A template can write no lambda, so a stream can only be counted or collected. */
export class Stream extends ListIterator {}

/** Counts from one integer to another, up or down, with both ends. */
export class RangeIterator extends JavaIterator {
  readonly #step: number;
  readonly #end: number;
  #next: number;

  constructor(from: number, to: number) {
    super();
    this.#step = from <= to ? 1 : -1;
    this.#end = to + this.#step;
    this.#next = from;
  }

  hasNext(): boolean {
    return this.#next !== this.#end;
  }

  next(): number {
    const item = this.#next;
    this.#next += this.#step;
    return item;
  }

  remove(): void {
    refuseChange('list');
  }
}
