/** The time and chance, which are the only things a tool can give that differ from run to run. */
export interface Clock {
  now(): number;
  random(): number;
}

export const REAL_CLOCK: Clock = { now: () => Date.now(), random: () => Math.random() };

export const NO_CLOCK: Clock = {
  now: () =>
    refuse(
      'the current time',
      "$date is the date tool; a page's date is $page.date. Put a fixed one in the config's params.",
    ),
  random: () =>
    refuse('random numbers', "Choose by something that stays the same, or set a value in the config's params."),
};

function refuse(what: string, hint: string): never {
  throw Object.assign(new Error(`A site's templates cannot use ${what}, so that every build gives the same pages`), {
    hint,
  });
}
