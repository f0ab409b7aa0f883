/** What passes between the page and the worker. Terms and steps stay in the worker; the page gets only text. */

/** The mode that replays the paper's own run, which is offered on its example only. */
export const PAPER = 'paper';

/** A problem with its settings as they were typed: all that a link carries. */
export interface Problem {
  readonly script: string;
  readonly delta: string;
  readonly timeout: string;
  readonly linearisation: string;
}

export interface Fault {
  readonly from: number;
  readonly to: number;
  readonly message: string;
}

export type Statistics = Readonly<Record<string, number | undefined>>;

export interface Extremum {
  readonly name: 'Minimum' | 'Maximum';
  readonly term: string;
  /** A number, or the interval that holds it. */
  readonly value: string;
  readonly isOpen: boolean;
}

export interface Progress {
  readonly statistics: Statistics;
  readonly extrema: readonly Extremum[];
}

/** The end of a run, as of the script's last check. */
export interface Outcome {
  readonly status: 'sat' | 'delta-sat' | 'unsat' | 'unknown' | 'error' | 'no check';
  readonly meaning: string;
  /** Whether the answer is one that can have a certificate. */
  readonly isExact?: boolean;
  readonly notes?: readonly string[];
  readonly extrema?: readonly Extremum[];
  readonly values?: readonly (readonly [name: string, decimal: string, exact: string])[];
  readonly statistics?: Statistics;
  readonly faults?: readonly Fault[];
  readonly output?: string;
  readonly recording?: Recording;
}

/** What the worker for certificates answers to a problem. */
export interface Certified {
  /** The checker's verdict, or why there is none. */
  readonly report: string;
  readonly text?: string;
}

export interface Recording {
  /** The variables that can be an axis. */
  readonly variables: readonly string[];
  readonly steps: number;
  /** Whether the search went on beyond the steps that were kept. */
  readonly isCutShort: boolean;
  /** The model's trajectory as SVG, if it has one. */
  readonly trajectory?: string;
}

export interface Viewpoint {
  readonly axes: readonly [string, string?] | undefined;
  readonly zoom: boolean;
  /** How many steps have been taken. */
  readonly step: number;
}

export interface View {
  readonly svg: string | undefined;
  /** The lines of the trace around the step, and the index of the first. */
  readonly lines: readonly { readonly rule: string; readonly text: string }[];
  readonly first: number;
}

/** The worker's services. Each takes one argument. */
export interface Services {
  run(problem: Problem): Promise<Outcome>;
  stop(nothing: undefined): void;
  lint(script: string): Promise<Fault[]>;
  view(viewpoint: Viewpoint): View;
}

export interface Request {
  readonly id: number;
  readonly service: keyof Services;
  readonly argument: unknown;
}

export type Reply = { id: number; value: unknown } | { id: number; failure: string } | { progress: Progress };
