import { certificatesTable } from './certificates.js';
import { compare } from './compare/compare.js';
import { deltaTable } from './delta.js';
import { flowsTable } from './flows.js';
import { jobsTable } from './jobs.js';
import { scalingTable } from './scaling/scaling.js';
import { readSettings, USAGE, UsageError } from './settings.js';
import { startUpTable } from './start-up.js';

const TABLES = {
  certificates: certificatesTable,
  delta: deltaTable,
  flows: flowsTable,
  jobs: jobsTable,
  scaling: scalingTable,
  'start-up': startUpTable,
};

try {
  const settings = readSettings(process.argv.slice(2));
  if (settings.command === 'help') console.log(USAGE);
  else if (settings.command === 'compare') process.exitCode = await compare(settings);
  else console.log(await TABLES[settings.command](settings));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`bench: ${error.message}\nSee npm run bench -- --help.`);
  process.exitCode = 2;
}
