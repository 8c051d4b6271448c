export type Limit = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Runs tasks in the order given, at most `count` at once. */
export function limitTo(count: number): Limit {
  const waiting: (() => void)[] = [];
  let free = count;
  return async (task) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = waiting.shift();
      if (next === undefined) free++;
      else next();
    }
  };
}
