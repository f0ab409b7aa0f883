/**
 * How the effort is shared among the methods. No number here can make an answer wrong: each trades the speed of one kind
 * of problem against that of another. Efforts are in the meter's units, of about a microsecond.
 */

export interface Shape {
  /** The variables of the non-linear constraints, less those that equations may determine. */
  readonly dimension: number;
  /** The other nodes of the non-linear constraints. */
  readonly operations: number;
  readonly constraints: number;
  /** The non-linear equations, if they are a large system to solve. */
  readonly systemSize: number;
  /** No real choice led to the non-linear constraints, so the search has no easier ones to turn to. */
  readonly unavoidable: boolean;
  /** A δ-point is known, so enclosures are unlikely to refute anything. */
  readonly isNear: boolean;
  /** The non-linear constraints are on polynomials in integers. */
  readonly integral: boolean;
}

/** What a method gets for a conjunction. More of either finishes its own problems sooner, and delays all others. */
export interface Allotment {
  /** Its effort for each unit of the linear search with its cuts. */
  readonly share: (shape: Shape) => number;
  /** Its effort before the first cut. */
  readonly headStart: (shape: Shape) => number;
}

/** Few enough variables to cover their space with boxes. */
const isNarrow = ({ dimension }: Shape): boolean => dimension <= 9;
/** Few variables under many operations: enclosures do well there, and cuts badly. */
const isDeep = (shape: Shape): boolean => isNarrow(shape) && shape.operations > 8 * shape.dimension;

export const ALLOTMENTS = {
  algebra: {
    share: ({ dimension }) => (dimension <= 4 ? 3 : dimension <= 15 ? 1 : 0.4),
    headStart: (shape) =>
      shape.dimension <= 4 ? 40_000 : !isDeep(shape) && (isNarrow(shape) || shape.unavoidable) ? 10_000 : 0,
  },
  witness: {
    share: (shape) => (isNarrow(shape) ? 1.5 : shape.unavoidable ? 4 : 1),
    // Cuts on a large system of equations can stall the simplex, so Newton's method has its chance before them.
    headStart: ({ unavoidable, constraints, systemSize }) =>
      unavoidable ? Math.max(Math.min(20_000 + 1000 * constraints, 400_000), 4000 * systemSize) : 10_000,
  },
  region: {
    share: (shape) =>
      isDeep(shape) ? 24 : isNarrow(shape) ? 4 : shape.dimension <= 15 || shape.unavoidable ? 1.5 : 0.4,
    headStart: (shape) => (isDeep(shape) ? 500_000 : isNarrow(shape) ? 50_000 : shape.unavoidable ? 20_000 : 0),
  },
  squares: {
    share: (shape) => (shape.isNear ? 8 : isDeep(shape) ? 0 : 0.3),
    headStart: ({ isNear }) => (isNear ? 300_000 : 0),
  },
  minimiser: {
    share: (shape) => (shape.unavoidable ? 30 : isNarrow(shape) ? 8 : 2),
    headStart: ({ unavoidable }) => (unavoidable ? 1_000_000 : 50_000),
  },
  integers: {
    share: ({ integral, dimension }) => (integral && dimension <= 6 ? 6 : 0),
    headStart: ({ integral, dimension }) => (integral && dimension <= 6 ? 20_000 : 0),
  },
} satisfies Record<string, Allotment>;

export const TUNING = {
  /** A method's first stint, times its share. Less lets the quickest method win an easy problem; more saves switches. */
  firstStint: 200,
  /** Stints that give no lemma double up to this length. More finishes a hard conjunction sooner, and wastes more on it. */
  usualStint: 1000,
  /** Their growth from there on, with the same trade. */
  stintGrowth: 1.15,
  /** The paused jobs of each method. More saves work when the search returns to a conjunction, and costs memory. */
  pausedJobs: 12,
  /** A stint is free if its lemma has at most so many open premises. More favours the methods over the cuts. */
  shortLemma: 12,
  /** Polishing the search's own point, for each unit of the linear search. It speeds `sat` and slows `unsat`. */
  polishShare: 0.3,
  /** The rounds before Algorithm 2 has its first turn. Fewer help where cuts converge badly, and add costly clauses. */
  lastResortRounds: 256,
  /** What each method gets, times the patience, before a conjunction is set aside. More delays the other conjunctions. */
  stuckEffort: 300_000,
  /** The patience grows fourfold up to this. More turns some `unknown` into answers, and makes the rest slow. */
  greatestPatience: 16,
  /** The effort after the first δ-point. More turns some `delta-sat` into exact answers, and makes the rest slow. */
  refinement: 600_000,
  /** And this part of what finding that point took, with the same trade. */
  refinementShare: 0.5,
  /** The conjunctions tried in vain before a simulation starts. Fewer help inputs that are programs, and tax all others. */
  idleRounds: 4,
  /** The simulation's effort for each unit of all other work, with the same trade. */
  simulationShare: 0.5,
  /** That share has halved when the simulation has had this much. More suits long programs, but most inputs are none. */
  simulationFading: 150_000,
  /** What is left of the other methods' effort beside the minimiser, where no choice led to the constraints. */
  besideMinimiser: 0.1,
  /** The boxes of one part of an objective at a turn. More saves switches, and delays the descents. */
  partTurn: 300,
  /** Descents, for each unit of boxes. More finds a hidden optimum sooner, and slows the proof of one that is found. */
  descentShare: 0.2,
  /** The minimiser keeps its solutions back for this long. More saves searches, and delays the first report. */
  firstSolution: 50_000,
  /** The effort for a question of optimisation before a lower limit is probed. More closes sooner, and gives a bound later. */
  question: 1_000_000,
  /** Its growth each time, with the same trade. */
  questionGrowth: 3,
  /** δ is divided by this once a solution is known. More keeps the answer `sat`, and makes near misses costly. */
  nearerThanSolution: 1_000_000,
  /** A bilinear system with fewer variables in its products is left to the methods for one conjunction. */
  bilinearDimension: 10,
  /** The effort on a whole bilinear system, for each unit of all other work. It taxes those that other methods solve. */
  bilinearShare: 0.2,
  /** The same if its multipliers have a sign, as in a template, where the other methods seldom succeed. */
  templateShare: 4,
  /** The effort on a template before any other method has a turn, with the same trade. */
  templateHeadStart: 150_000,
  /** The effort on a template before a δ-point is the answer. More gives more exact answers, and makes the rest slow. */
  templateRefinement: 3_000_000,
} as const;

/** Fewer equations than this are solved within the witness search's usual head start. */
export const LARGE_SYSTEM = 50;
