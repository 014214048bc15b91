// What `reiterate guard` loads into each Node process. A process that cannot load the guard must
// still run, so this file needs no other, and only the syntax of an old Node.
const { permission } = process as { permission?: { has(scope: string, path: string): boolean } };
const mayRead = !permission || permission.has('fs.read', `${__dirname}/../../package.json`);

if ('getBuiltinModule' in process && mayRead) {
  // Yarn's Plug'n'Play cannot require an ES module from its archives, and Node 22.12 warns of one.
  const needsCommonJs = process.versions.pnp || process.version.startsWith('v22.12.');
  // Otherwise by name, to share one copy with a test that imports `expectReuse`.
  require(needsCommonJs ? '../cjs/guard/register.js' : 'reiterate/guard/register');
}
