#!/usr/bin/env node
const { main } = await import('../dist/ksmt-check.js').catch(() => {
  console.error('ksmt-check: the command has not been built: run `npm run build` in the repository');
  process.exit(2);
});
process.exitCode = main(process.argv.slice(2));
