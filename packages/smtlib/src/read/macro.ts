/**
 * Functions made by `define-fun`. A body is kept as the list of its applications, in which a call of another macro is
 * one entry, so a definition costs only its own length. A call replays the list on an explicit stack, and an
 * application that was already made to the same arguments is reused: a tower of definitions that each call the one
 * below twice stays linear. A term that is truly exponential runs into a limit.
 */
import type { Expression } from '@ksmt/terms';
import type { Builtin, Signature } from './signature.js';

export type Callee = Builtin | Macro;

export interface Macro extends Signature {
  readonly parameters: readonly Expression[];
  readonly applications: readonly Application[];
  readonly body: Expression;
  readonly sort: Expression['sort'];
}

export interface Application {
  readonly callee: Callee;
  readonly args: readonly Expression[];
  /** What stands for the application in the later ones. */
  readonly result: Expression;
}

interface Replay {
  readonly macro: Macro;
  readonly values: Map<Expression, Expression>;
  readonly memo: Memo;
  position: number;
}

/** A trie over arguments and then their function. Most nodes have one child, which needs no map. */
export class Memo {
  value: Expression | undefined;
  private readonly key: object | undefined;
  private first: Memo | undefined;
  private others: Map<object, Memo> | undefined;

  constructor(key?: object) {
    this.key = key;
  }

  at(callee: Callee, args: readonly Expression[]): Memo {
    return args.reduce<Memo>((memo, arg) => memo.child(arg), this).child(callee);
  }

  /** As `at`, but it adds no node. */
  find(callee: Callee, args: readonly Expression[]): Expression | undefined {
    const step = (memo: Memo | undefined, key: object): Memo | undefined =>
      memo?.first?.key === key ? memo.first : memo?.others?.get(key);
    return [...args, callee].reduce(step, this)?.value;
  }

  private child(key: object): Memo {
    this.first ??= new Memo(key);
    if (this.first.key === key) return this.first;
    let child = this.others?.get(key);
    if (!child) (this.others ??= new Map()).set(key, (child = new Memo(key)));
    return child;
  }
}

/** The calls of macros in one term. */
export class Unfolding {
  private readonly made = new Memo();
  private readonly spend: (terms: number) => void;
  private steps = 0;

  /** `spend` is told of the size of each application before it is made. */
  constructor(spend: (terms: number) => void) {
    this.spend = spend;
  }

  /** The macro's body for these arguments, or undefined once all calls together have taken more steps than the limit. */
  call(macro: Macro, args: readonly Expression[], limit: number): Expression | undefined {
    const root = this.made.at(macro, args);
    const stack = root.value ? [] : [replayOf(macro, args, root)];
    while (stack.length > 0) {
      const replay = stack[stack.length - 1];
      if (replay.position < replay.macro.applications.length) {
        const inner = this.step(replay);
        if (inner) stack.push(inner);
        else if (++this.steps > limit) return undefined;
      } else {
        replay.memo.value = replay.values.get(replay.macro.body) ?? replay.macro.body;
        stack.pop();
      }
    }
    return root.value;
  }

  /** Makes the next application, or returns the replay that must come first. */
  private step(replay: Replay): Replay | undefined {
    const { callee, args, result } = replay.macro.applications[replay.position];
    this.spend(('size' in callee && callee.size?.(args.length)) || Math.ceil(args.length / 2));
    const actual = args.map((arg) => replay.values.get(arg) ?? arg);
    const memo = this.made.at(callee, actual);
    if (!memo.value) {
      if ('body' in callee) return replayOf(callee, actual, memo);
      memo.value = callee.build(actual);
    }
    replay.values.set(result, memo.value);
    replay.position++;
    return undefined;
  }
}

function replayOf(macro: Macro, args: readonly Expression[], memo: Memo): Replay {
  const values = new Map(macro.parameters.map((parameter, index) => [parameter, args[index]]));
  return { macro, values, memo, position: 0 };
}
