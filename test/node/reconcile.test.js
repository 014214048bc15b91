// @module-tag long
import { describe, expect, test } from 'vitest';
import { fileWith, shell, utf16le } from './support.js';

const program = 'node examples/reconcile.js';
const reconcile = (old, fresh, args = '--key id') =>
  shell(`${program} '${fileWith(old)}' '${fileWith(fresh)}' ${args}`);
const printed = (status, ...lines) => ({ status, stderr: '', stdout: `${lines.join('\n')}\n` });

describe('reconcile', () => {
  test('runs on its own pair', async () => {
    expect(await shell(program)).toEqual(
      printed(
        1,
        'changed  sku="B-1" price: "0.40" -> "0.45", stock: "120" -> "95"',
        'removed  sku="H-4" name="hinge" price="2.80" stock="45"',
        'added    sku="R-3" name="rivet" price="0.08" stock="500"',
        'changes in "price": 1',
        'changes in "stock": 1',
        'old: 5 = 3 same + 1 changed + 1 removed',
        'new: 5 = 3 same + 1 changed + 1 added',
      ),
    );
  });

  test('the order of rows and columns, and the dialect, make no difference', async () => {
    const fresh = utf16le('\ufeffV;ID;\r\nc;1;\r\nb;2;\r\na;1;\r\n');
    expect(await reconcile('id,v\n1,a\n1,c\n2,b\n', fresh)).toEqual(
      printed(
        0,
        'repeated id="1" in both',
        'old: 3 = 3 same + 0 changed + 0 removed',
        'new: 3 = 3 same + 0 changed + 0 added',
        'repeats of a key: 1',
      ),
    );
  });

  test('a key of two columns, a column to ignore, and a repeat in one file', async () => {
    const [old, fresh] = ['a,b,v\n1,12,x\n11,2,y\n', 'a,b,v,at\n11,2,y,0\n1,12,z,0\n11,2,y,0\n'];
    expect(await reconcile(old, fresh, '--key a,b --ignore at')).toEqual(
      printed(
        1,
        'changed  a="1" b="12" v: "x" -> "z"',
        'repeated a="11" b="2" in new',
        'added    a="11" b="2" v="y"',
        'left out: 1 column of new ("at")',
        'changes in "v": 1',
        'old: 2 = 1 same + 1 changed + 0 removed',
        'new: 3 = 1 same + 1 changed + 1 added',
        'repeats of a key: 1',
      ),
    );
  });

  test('a title, and a legacy encoding', async () => {
    const [old, fresh] = ['é', 'è'].map((v) => Buffer.from(`Title\nid,v\n1,${v}\n`, 'latin1'));
    const { stdout } = await reconcile(old, fresh, '--key id --skip 1 --encoding windows-1252');
    expect(stdout).toMatch('v: "é" -> "è"');
  });

  test('pipes, and a table with no rows', async () => {
    const { stdout } = await shell(`(echo id; seq 3) | ${program} - <(echo id) --key id`);
    expect(stdout).toMatch('old: 3 = 0 same + 0 changed + 3 removed\nnew: 0 =');
  });

  test.each([
    ['no\n', '--key id', /must have one column "id", got 0. Its header is \["no"\]/],
    ['id,v,more\n', '--key id', /must have one column "more", got 0. .*--ignore/],
    ['id,v,v\n', '--key id', /must have one column "v", got 2/],
    ['id,v\n1,a\n2\n3,c\n', '--key id', /line 3/],
    ['id,v,\n1,a,lost\n', '--key id', /has "lost" in a column with no name/],
    ['id,v\n', '', /needs OLD.csv NEW.csv --key/],
    ['id,v\n', '--keys id', /--keys/],
  ])('%j with %j is trouble, told in one line', async (fresh, args, message) => {
    const { status, stdout, stderr } = await reconcile('id,v\n1,a\n', fresh, args);
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    expect(stderr).toMatch(message);
  });

  test('a reader that has seen enough still learns that they differ', async () => {
    const line = `${program} <(echo id) <(echo id; seq 30000) --key id | head -n 1`;
    expect(await shell(line)).toEqual(printed(1, 'added    id="1"'));
  });

  test('a terminal is shown progress, which is then wiped', async () => {
    const terminal = '--import "data:text/javascript,process.stderr.isTTY=true"';
    const table = '<(echo id; seq 10001)';
    const { stderr } = await shell(
      `node ${terminal} examples/reconcile.js ${table} ${table} --key id`,
    );
    expect(stderr).toMatch(/reading \S+ +10,000 .*comparing .* \d+% /s);
    expect(stderr.endsWith('\r\x1b[K')).toBe(true);
  });
});
