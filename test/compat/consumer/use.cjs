// node use.cjs import|require
const load = process.argv[2] === 'import' ? (name) => import(name) : async (name) => require(name);

Promise.all(['reiterate', 'reiterate/async', 'reiterate/node', 'reiterate/eslint'].map(load)).then(
  async ([sync, async, node, eslint]) => {
    const results = {
      sync: sync.zip('a', sync.count()).toArray(),
      async: await async.zip('a', sync.count()).toArray(),
      node: await node.readCsv([Buffer.from('sku\nbolt\n')]).toArray(),
      eslint: Object.keys(eslint.default.rules).sort(),
    };
    console.log(JSON.stringify(results));
  },
);
