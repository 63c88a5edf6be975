import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';

const TOPICS = [
  'search',
  'paper',
  'exchange',
  'kernels',
  'limits',
  'release',
  'beyond',
  'eightfold',
  'curve',
  'proofs',
  'groups',
  'mixtures',
  'longer',
  'screening',
  'large',
  'aggregate',
  'publish',
  'reading',
  'columns',
  'calculator',
  'fit',
  'decisions',
  'browser-search',
  'commands',
];

const given = process.argv.slice(2);
// What follows `decisions` chooses among them.
const asked = given[0] === 'decisions' ? given.slice(0, 1) : given;
const unknown = asked.find((topic) => !TOPICS.includes(topic));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${TOPICS.join(', ')}.`);
  process.exitCode = 1;
} else if (asked.length === 1) {
  const { run } = (await import(`./${asked[0]}.ts`)) as {
    run: (args: string[]) => void | Promise<void>;
  };
  await run(given.slice(1));
} else {
  console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}.`);
  // A process for each, so that none runs on code compiled for another.
  for (const topic of asked.length > 0 ? asked : TOPICS) {
    const { status } = spawnSync(process.execPath, [import.meta.filename, topic], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}
