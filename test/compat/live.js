// Runs the suites that use real servers and clients, on each Node that they are held to.
import { spawnSync } from 'node:child_process';
import { here } from './project.js';

// `npm test` runs no-harm on Node 20, and `npm run test:package` the clients.
const suites = {
  20: ['servers', 'postgres', 'postgres-files'],
  24: ['servers', 'postgres', 'no-harm', 'clients'],
  26: ['no-harm'],
};

for (const [version, names] of Object.entries(suites)) {
  console.log(`Node ${version}: ${names.join(', ')}`);
  const files = names.map((name) => here(`${name}.js`));
  const { status, error } = spawnSync(
    here(`node_modules/node-${version}/bin/node`),
    ['--test', '--test-concurrency=2', '--test-reporter=spec', ...files],
    { stdio: 'inherit' },
  );
  if (error) throw error;
  if (status !== 0) process.exitCode = 1;
}
