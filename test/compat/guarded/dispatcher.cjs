// The first of the undici package and Node's fetch to load makes the dispatcher of both.
async function main() {
  const server = require('node:http').createServer((_, reply) => reply.end('answer'));
  await require('node:events').once(server.listen(0, '127.0.0.1'), 'listening');
  const get = async () => (await fetch(`http://127.0.0.1:${server.address().port}`)).text();
  if (process.argv[2] === 'fetch') await get();
  const { Agent, getGlobalDispatcher } = require('undici');
  console.log(getGlobalDispatcher() instanceof Agent, await get());
  server.close().closeAllConnections();
}
main();
