/** Between a problem of the search and the exact methods: its constraints as claims, and their result as a lemma. */
import { nodesBelow, type Effort, type Evidence, type Graph, type Lemma, type Node } from '@ksmt/terms';
import type { Problem, Task, VariableNode } from '@ksmt/terms';
import { signsOfRelation, type Claim, type Reason } from './claim.js';
import { rewrite } from './rewriting.js';
import type { Workspace } from './workspace.js';

const FIRST_SLICE = 100;
const LONGEST_SLICE = 1500;

export function claimsOf({ constraints }: Problem): Claim[] {
  return constraints.map(({ term, relation }, i) => ({ term, signs: signsOfRelation(relation), why: 1n << BigInt(i) }));
}

/** The problem in the workspace's graph. */
export class Copy {
  /** The copy of each variable. */
  readonly variables = new Map<VariableNode, Node>();
  private readonly problem: Problem;
  private readonly space: Workspace;

  constructor(problem: Problem, space: Workspace) {
    this.problem = problem;
    this.space = space;
  }

  claims(): Claim[] {
    const { space, variables } = this;
    return rewrite(space, claimsOf(this.problem), (node) => {
      if (node.kind !== 'variable') return constantIn(space.graph, node);
      if (!variables.has(node)) variables.set(node, space.graph.variable(node.name, node.integer));
      return variables.get(node);
    });
  }

  /** A term of the workspace, in the problem's graph. */
  back(root: Node): Node {
    const { graph } = this.problem;
    const images = new Map<Node, Node>(Array.from(this.variables, ([variable, copy]) => [copy, variable]));
    for (const node of nodesBelow([root]).filter(({ kind }) => kind !== 'variable'))
      images.set(node, constantIn(graph, node) ?? graph.rebuild(node, (child) => images.get(child)!));
    return images.get(root)!;
  }

  /** That the constraints of the reason have no solution. */
  lemma(why: Reason, evidence: Evidence): Lemma {
    return { premises: this.problem.constraints.filter((_, i) => (why >> BigInt(i)) & 1n), conclusion: [], evidence };
  }
}

/** The graph's own node for a leaf that is no variable. */
function constantIn(graph: Graph, node: Node): Node | undefined {
  if (node.kind === 'sum' && node.summands.length === 0) return graph.constant(node.constant);
  return node.kind === 'apply' && node.args.length === 0 ? graph.apply(node.name, []) : undefined;
}

/** The exact methods pause very often, which costs little. This thins their pauses out for the search. */
export function* pausing<Found, Result>(effort: Effort, task: Task<Found, Result>): Task<Found, Result> {
  for (let pause = FIRST_SLICE; ;) {
    const step = task.next();
    if (step.done) return step.value;
    if (!step.value && effort.spent < pause) continue;
    yield step.value;
    pause = effort.spent + Math.min(effort.spent, LONGEST_SLICE);
  }
}
