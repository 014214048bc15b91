// CommonJS in every build, since only `require` loads on demand from sync code. It has no type
// syntax, because Vite leaves a .cts file as it is.
/* eslint-disable @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-return */
module.exports = () => require('@exodus/bytes/encoding.js');
