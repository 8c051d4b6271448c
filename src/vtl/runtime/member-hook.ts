/** One property or method call, as a template has written it. */
export interface MemberUse {
  readonly name: string;
  /** The reference before it, such as `$item.added`. */
  readonly owner: string;
  /** Undefined for a property. */
  readonly argumentCount: number | undefined;
}

export type MemberRead = (target: unknown, args: readonly unknown[]) => unknown;

/**
 * Lets the host check values where a template uses their members. It is called once for each use, while compiling, and
 * returns `read` itself where there is nothing to check. So other uses cost nothing.
 */
export type MemberHook = (use: MemberUse, read: MemberRead) => MemberRead;
