/** The npm package z3-solver as a command that takes a file, or `--version`. It fails if the package is missing. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

interface Z3Solver {
  init(): Promise<{
    Z3: {
      mk_config(): unknown;
      mk_context(config: unknown): unknown;
      eval_smtlib2_string(context: unknown, script: string): Promise<string>;
    };
  }>;
}

const load = createRequire(resolve('package.json'));
const [argument] = process.argv.slice(2);

if (argument === '--version') {
  console.log((load('z3-solver/package.json') as { version: string }).version);
} else {
  const { Z3 } = await (load('z3-solver') as Z3Solver).init();
  const output = await Z3.eval_smtlib2_string(Z3.mk_context(Z3.mk_config()), readFileSync(argument, 'utf8'));
  // Its worker threads would keep the process alive.
  process.stdout.write(output, () => process.exit());
}
