/** A certificate is about the script as it was written, so a session that may be asked for one keeps the text. */
import type { Options, Rational, Result } from '@ksmt/core';
import type { UserFunction } from '@ksmt/terms';
import type { CheckEvent } from './events.js';

/** An answer, with all that led to it. */
export interface Answered {
  /** The commands up to the check, and that too. */
  readonly script: string;
  readonly check: CheckEvent;
  readonly options: Options;
  readonly functions: readonly UserFunction[];
}

export interface Certificate {
  /** What `ksmt-check` reads. */
  readonly text: string;
  /** For each method that left steps without a proof, how many. The certificate is valid only if there are none. */
  readonly holes: ReadonlyMap<string, number>;
}

/** The export of `@ksmt/smtlib/certificate`. It gives nothing for an answer that is not exact. */
export type Certifier = (answered: Answered) => Certificate | undefined;

/** The proved end of the first objective's interval, if it is finite. */
export function boundOf(result: Result): Rational | undefined {
  const first = result.status === 'unsat' ? undefined : result.objectives?.at(0);
  return first?.sense === 'minimize' ? first.lower : first?.upper;
}

/** The characters that are kept of a script that has not asked for proofs. */
const UNASKED = 2 ** 22;

export class History {
  private readonly certifier: Certifier;
  private commands: string[] | undefined = [];
  private length = 0;
  private readonly latest = new Map<'proof' | 'model', () => Certificate | undefined>();

  constructor(certifier: Certifier) {
    this.certifier = certifier;
  }

  add(command: string, isAsked: boolean): void {
    if ((this.length += command.length) > UNASKED && !isAsked) this.commands = undefined;
    this.commands?.push(command);
  }

  /** To be called right after the check was added. */
  conclude(check: CheckEvent, options: Options, functions: readonly UserFunction[] = []): void {
    const { commands } = this;
    const count = commands?.length;
    let made: Certificate | undefined;
    const make = (): Certificate | undefined => {
      if (!commands)
        throw new RangeError('a proof for a script this long needs (set-option :produce-proofs true) first');
      return (made ??= this.certifier({ script: commands.slice(0, count).join('\n'), check, options, functions }));
    };
    if (check.result.status === 'unsat' || boundOf(check.result)) this.latest.set('proof', make);
    else if (check.result.status === 'sat') this.latest.set('model', make);
  }

  certificate(): Certificate | undefined {
    return (this.latest.get('proof') ?? this.latest.get('model'))?.();
  }
}
