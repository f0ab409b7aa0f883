/** Checks a certificate, or a model, against a script. */
import type { Term } from '../logic/term.js';
import { Terms } from '../logic/terms.js';
import { demand, Limits, LIMITS, Refusal } from '../refusal.js';
import type { Meaning } from '../script/names.js';
import { checksIn } from '../script/script.js';
import { expressionsIn, listOf, shown, type Expression } from '../text/expressions.js';
import { claimOf, denialOf, type Claim } from './claim.js';
import { linesIn } from './lines.js';
import { confirm, define } from './model.js';
import { Proof, type Holes } from './proof.js';

export type Verdict =
  | { readonly status: 'valid'; readonly claim: Claim }
  /** Every step follows, but for the holes. */
  | { readonly status: 'incomplete'; readonly claim: Claim; readonly holes: readonly Holes[] }
  /** `place` is such as `line 7, step 's3'`, or `the script`. */
  | { readonly status: 'invalid'; readonly place: string; readonly reason: string };

export const VERSION = 1;

/**
 * The certificate may come in pieces, which are read as they are needed, and in its place may stand a model as
 * `get-model` prints it. No text makes this throw.
 */
export function checkCertificate(script: string, certificate: string | Iterable<string>): Verdict {
  const checker = new Checker(script);
  try {
    return checker.check(linesIn(typeof certificate === 'string' ? [certificate] : certificate));
  } catch (error) {
    // A RangeError is the engine's own refusal of a string, a table or a number that is too large for it.
    if (!(error instanceof Refusal || error instanceof RangeError)) throw error;
    return { status: 'invalid', place: checker.place, reason: error.message };
  }
}

class Checker {
  place = 'line 1';
  private readonly script: string;
  private readonly limits = new Limits();
  private readonly terms = new Terms(this.limits);
  private readonly model = new Map<string, Meaning>();

  constructor(script: string) {
    this.script = script;
  }

  check(text: Iterable<string>): Verdict {
    const lines = this.numbered(text);
    let first = lines.next();
    // What the solver prints before a proof or a model may stay in the file.
    while (!first.done && /^(sat|unsat|success)$/.test(first.value)) first = lines.next();
    demand(!first.done, 'there is no certificate');
    const version = /^\(ksmt-certificate\s+(\S+)$/.exec(first.value)?.[1];
    if (version === undefined) return this.checkModel(first.value, lines);
    demand(version === `${VERSION}`, `the format has version ${shown(version)}; this checker knows up to ${VERSION}`);
    let claim: Claim | undefined;
    let proof: Proof | undefined;
    for (const item of this.items(lines)) {
      if (!claim) claim = claimOf(item);
      else if (claim.kind === 'sat' && !proof && item[0] === 'define-fun') define(this.model, item);
      else (proof ??= new Proof(this.terms, this.denial(claim))).add(item);
    }
    demand(claim, 'there is no claim');
    if (claim.kind === 'sat' && !proof) return this.evaluate(claim);
    demand(proof?.isClosed, 'no step has the empty clause');
    const holes = [...proof.holes.values()];
    return holes.length === 0 ? { status: 'valid', claim } : { status: 'incomplete', claim, holes };
  }

  /** The lines that are neither blank nor comments. */
  private *numbered(lines: Iterable<string>): Generator<string> {
    let number = 0;
    for (const line of lines) {
      this.limits.allow(line.length);
      number++;
      if (/^\s*[^\s;]/.test(line)) {
        this.place = `line ${number}`;
        yield line.trim();
      }
      this.place = `line ${number + 1}`;
    }
    this.place = 'the end';
  }

  private *items(lines: Generator<string>): Generator<Expression[]> {
    for (const line of lines) {
      if (line === ')') return demand(lines.next().done, 'there is text after the end');
      const { place } = this;
      const isDefinition = line.startsWith('(define-fun');
      if (isDefinition) this.limits.store(50 * line.length);
      for (const expression of expressionsIn(line, isDefinition ? LIMITS.scriptNesting : LIMITS.nesting)) {
        const item = listOf(expression);
        demand(isDefinition === (item[0] === 'define-fun'), 'a definition shares its line with another item');
        this.place = item[0] === 'step' ? `${place}, step ${shown(item[1])}` : place;
        yield item;
      }
    }
    throw new Refusal("the certificate is cut short: its last line is not ')'");
  }

  /** A bare model is for the last check. */
  private checkModel(first: string, lines: Iterable<string>): Verdict {
    demand(/^\(\s*(\(|\)|$|model|define-fun)/.test(first), `${shown(first)} starts no certificate and no model`);
    let text = first;
    for (const line of lines) demand((text += `\n${line}`).length <= LIMITS.line, 'the model is longer than the limit');
    this.place = 'the model';
    const lists = Array.from(expressionsIn(text, LIMITS.scriptNesting), listOf);
    const items = lists.flatMap((list) => (list[0] === 'define-fun' ? [list] : list));
    for (const item of items) if (item !== 'model') define(this.model, listOf(item));
    this.place = 'the script';
    const checks = checksIn(this.script);
    demand(checks.length > 0, 'it has no check');
    return this.evaluate({ kind: 'sat', check: checks.length, partial: checks.at(-1) ?? 'undefined' });
  }

  private evaluate(claim: Claim): Verdict {
    this.place = 'the model';
    confirm(this.terms, this.terms.not(this.denial(claim)[0]));
    return { status: 'valid', claim };
  }

  private denial(claim: Claim): Term[] {
    const { place } = this;
    this.place = 'the script';
    this.limits.allow(this.script.length);
    const formulas = denialOf(this.terms, this.script, claim, claim.kind === 'sat' ? this.model : undefined);
    this.place = place;
    return formulas;
  }
}
