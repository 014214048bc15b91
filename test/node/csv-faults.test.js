import { FileFormatError } from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { boom } from '../support/property.js';
import { bytes, drain, twins, wholeAndCut } from './support.js';

const valuesOf = ({ items, error }) => ({ rows: items.map(Object.values), error });

describe.each(twins)('readCsv, $twin', ({ readCsv }) => {
  const read = wholeAndCut(readCsv);

  // prettier-ignore
  test.each([
    ['inch marks', 'a,b\n12" pipe,6"\n2"x4",½"\n', {}, [['12" pipe', '6"'], ['2"x4"', '½"']]],
    ['an inch mark before a quoted value', 'a,b\n12",",x"\n', {}, [['12"', ',x']]],
    ['speech in a bare value', 'a,b\nsay "hi",6"\n', {}, [['say "hi"', '6"']]],
    ['a separator missing in the header', 'idname,note\n1,Ana,\n2,Bo,\n', {}, [['1', 'Ana'], ['2', 'Bo']]],
    ['a late row without its trailing separator', 'a,b,\n1,2,\n3,4,\n5,6\n', {}, [['1', '2'], ['3', '4'], ['5', '6']]],
    ['years below bare separators', ',,\n2019,2020,name\n1,2,Ada\n', {}, [['1', '2', 'Ada']]],
    ['numbers below bare separators', ',\n1,q\n2,x\n', { skipLines: 1 }, [['2', 'x']]],
    ['a header without names', ',\n1,2\n', { header: ['a', 'b'] }, [['1', '2']]],
    ['no quoting', 'a\tb\n1\t"x\n2\ty\n3\tz"\n', { quote: false }, [['1', '"x'], ['2', 'y'], ['3', 'z"']]],
    ['no quoting in the header', '"a;b\n1;2\n', { quote: false, columns: ['"a'] }, [['1']]],
    ['another quote', `a,b\n'x,''y''\n',"\n`, { quote: "'" }, [["x,'y'\n", '"']]],
    ['a quote that is a delimiter elsewhere', '|a|,b\n|x,y|,1\n', { quote: '|' }, [['x,y', '1']]],
    ['an escape', 'a,b\n"x\\",\\n\\\\",c:\\\n', { escape: '\\' }, [['x",\\n\\', 'c:\\']]],
    ['an escape in the header', '"a\\";",b\n1,2\n', { escape: '\\', columns: ['a";'] }, [['1']]],
    ['an escape that is the quote', 'a\n"x""y"\n', { escape: '"' }, [['x"y']]],
    ['comments', '// "a;b\na,b\n// "\n1,// 2\n"\n// 3",4\n', { comment: '//' }, [['1', '// 2'], ['\n// 3', '4']]],
    ['padding before a quote', 'a,b, "c,d"\n', { header: false, trim: true }, [['a', 'b', 'c,d']]],
    ['an indent before a quote', 'a,b\n "1,2",3\n', { trim: true }, [['1,2', '3']]],
    ["R's row names", '"a","b"\n"1",5,6\n', { header: ['row', 'a', 'b'], skipLines: 1 }, [['1', '5', '6']]],
    ['a delimiter that overlaps itself', 'a::b\n1:::"x\n2::y\n', { delimiter: '::' }, [['1', ':"x'], ['2', 'y']]],
    ['bare separators, with strict', 'a,b\n,\n', { strict: true }, [['', '']]],
    ['one column, with strict', 'a\n\nx\n', { strict: true }, [[''], ['x']]],
    ['spaces, with strict', 'a, b\n1, 2\n', { strict: true }, [['1', ' 2']]],
    ['marks at the end of the only column', 'sql\nSELECT 1;\n;\nhello,\nx\n', {}, [['SELECT 1;'], [';'], ['hello,'], ['x']]],
    ['the same under a given name', ';\nSELECT 1;\nSELECT 2;', { header: ['sql'] }, [[';'], ['SELECT 1;'], ['SELECT 2;']]],
    ['the same with columns and ragged', 'sql\nSELECT 1;\n', { columns: ['sql'], ragged: true }, [['SELECT 1;']]],
    ['one column whose header has a trailing separator', 'a;\n1;\n2;\n3\n4;\n', {}, [['1'], ['2'], ['3'], ['4']]],
    ['one column whose quotes show a trailing separator', 'a\n"1";\n2;\n', {}, [['1'], ['2']]],
    ['a title of its own width', 'Report,May\nname,city\nBo,Leeds\n', { columns: ['city'] }, [['Leeds']]],
    ['two such titles', 'Report,May\nOwner,Ann\nname,city\nBo,Leeds\n', { columns: ['name', 'city'] }, [['Bo', 'Leeds']]],
    ['two such titles, for one column', 'Report,May\nOwner,Ann\nname,city\nBo,Leeds\n', { columns: ['city'] }, [['Leeds']]],
    ['a small table above, and numbers below', 'Bank,Branch,Unit\nA,Oslo,EUR\nB,Oslo,EUR\nday,place,sum\n2024-01-02,Oslo,5\n', { columns: ['place'] }, [['Oslo']]],
    ['dates for names, below facts', 'Owner,Ann\nAccount,123\nname,2024-01\nBo,5\n', { columns: ['name'] }, [['Bo']]],
    ['numbers for names, below a title', 'Marks,Maths,Art\nname,1,2\nBo,5,4\n', { columns: ['name'] }, [['Bo']]],
    ['numbers for names, after two labels', 'Prices,May,Ann,EUR\nname,unit,10,20\nBo,kg,5,4\n', { columns: ['name'] }, [['Bo']]],
    ['numbers for names, before a label', 'Prices,May,EUR\nname,10,note\nBo,5,x\n', { columns: ['note'] }, [['x']]],
    ['dates for names, below two titles', 'Sales,May,EUR\nBy,Ann,draft\nname,2024-01,2024-02\nBo,2024-01-05,2024-02-07\n', { columns: ['name'] }, [['Bo']]],
    ['a date in the corner', 'Rota,Ward,East\n2024-01-01,early,late\n2024-01-02,Bo,Cy\n', { columns: ['early', 'late'] }, [['Bo', 'Cy']]],
    ['numbers for names, and no rows', 'Prices,May,EUR\nname,unit,10\n', { columns: ['name'] }, []],
    ['two such titles and a blank line', 'Report,May\nOwner,Ann\n\nname,city\nBo,Leeds\n', { columns: ['city'] }, [['Leeds']]],
    ['two such titles, above numbers', 'Report,May\nOwner,Ann\nname,qty\nBo,5\n', { columns: ['qty'] }, [['5']]],
    ['facts about an account', 'Account,123\nOwner,Ann\nname,city\nBo,Leeds\n', { columns: ['city'] }, [['Leeds']]],
    ['dates for names, below group names', 'Staff,Q1\nname,2024-01\nBo,5\n', { columns: ['name'] }, [['Bo']]],
    ['as many columns as may be', 'a,b\n"1,,,",2\n', { maxColumns: 2 }, [['1,,,', '2']]],
  ])('reads %s', async (_, content, options, rows) => {
    expect(valuesOf(await read(content, options))).toEqual({ rows });
  });

  const long = 'What is the highest level of education that you have completed?';
  const strict = { strict: true };

  // prettier-ignore
  test.each([
    ['a column that only a value names', 'contact,kind\n555,phone\na@b.c,email\n556,phone', 0, 1, /must have "email".*got "contact", "kind"\. Line 3 .*skipLines to 2$/, { columns: ['email'] }],
    ['the same in the first row', 'id,kind\n1,email\n2,phone\n', 0, 1, /must have "email"/, { columns: ['email'] }],
    ['the same inside a column of numbers', 'name,age,kind\nAda,36,fax\nBo,40,email\nCy,29,phone\n', 0, 1, /must have "email"/, { columns: ['email'] }],
    ['the same in the last row', 'id,kind\n1,phone\n2,email\n', 0, 1, /must have "email"/, { columns: ['email'] }],
    ['the same among words, below a title', 'Staff\nname;role\nAnn;admin\nBo;owner\nCy;admin\n', 0, 2, /must have "owner"/, { columns: ['owner'] }],
    ['the same far down, where no word repeats', 'a,b,c\nd,e,f\ng,h,i\nj,k,l\nm,n,o\np,q,r\n', 0, 1, /must have "n"/, { columns: ['n'] }],
    ['the same for two columns', 'id,a,b\n1,x,y\n\n2,email,phone\n\n3,x,y\n', 0, 1, /must have "email", "phone"/, { columns: ['email', 'phone'] }],
    ['a mark inside the only column', 'sql\nSELECT 1;\nSELECT a, b;\n', 1, 3, /set delimiter/],
    ['a line end in a last value', 'a;b;c;\n1;x;x;\n2;y;y\nz;\n', 1, 3, /seems to go on in line 4/],
    ['a shifted first row', 'name,city,note\nSmith, John,Leeds,\nBo,York,\n', 0, 2, /rows disagree about the trailing separator/],
    ['the same under a trailing separator', 'a,b,\nSmith, J,\nBo,x\n', 0, 2, /disagree/],
    ['the same under given names', 'Smith, J,\nBo,\n', 0, 1, /disagree/, { header: ['a', 'b'] }],
    ['the same with columns', 'a,b,\nBo,x\nSmith, J,x\n', 1, 3, /disagree/, { columns: ['b'] }],
    ['a lost separator beside a trailing one', 'a,b,\n1,2,\n3,4,\n56,\n', 2, 4, /may be missing/],
    ['a separator missing before a quote', 'id,name,note\n1"red, big",x\n', 0, 2, /missing before.*quote to false/],
    ['the same before a number', 'id,n,note\n1"1,234",x\n', 0, 2, /missing before/],
    ['the same after an inch mark', 'a,b\n12" pipe"red, big"\n', 0, 2, /missing before/],
    ['the same in the header', 'a"b,c"\n1,2\n', 0, 1, /missing before/],
    ['a header without names', ',,\n1,2,3\n4,5,6\n', 0, 1, /set header.*skipLines to 1/],
    ['the same above text', ';;\nAda;36;Leeds\n', 0, 1, /set header/],
    ['a space before one quote', 'a,b, "c,d"\n', 0, 1, /set trim/, { header: false }],
    ['an unclosed quote', 'a\tb\n1\t"x\n', 0, 2, /quote to false/],
    ['text after a quote', 'a\tb\n1\t"x" y\n', 0, 2, /quote to false/],
    ['a backslash before a quote', 'a,b\n"x\\"y",1\n', 0, 2, /set escape/],
    ['single quotes', "a,b\n1,2\n'x,y',1\n", 1, 3, /set quote to "'"/],
    ['a comment', '# by hand\na,b\n', 0, 2, /set comment/],
    ['a second file', '\ufeffa,b\n1,2\n\ufeffa,b\n3,4\n', 1, 3, /second file starts here/],
    ['a second file in quotes', '\ufeff"a,",b\n1,2\n\ufeff"a,",b\n', 1, 3, /second file/],
    ['a second file under given names', '\ufeffa,b\n1,2\n\ufeffa,b\n', 1, 3, /second file/, { header: ['x', 'y'], skipLines: 1 }],
    ['a missing column among long names', `id,${long}\n`, 0, 1, `"${long}"`, { columns: ['x'] }],
    ["R's row names", '"a","b"\n"1",5,6\n', 0, 2, /label, as R writes them, set header to 3 names and skipLines to 1/],
    ['a nameless column', 'a,,c\n1,2,3\n', 0, 1, /no name. Set columns to pick the others/],
    ['no header', '1,1,2\n', 0, 1, /no header, set header to false/],
    ['JSON', '[{"a":1,"b":2}]', 0, 1, /readJsonLines/],
    ['too many columns', 'a,b\n1,2\n"\n",2,3\n', 1, 3, /more than 2 values. Raise maxColumns/, { maxColumns: 2 }],
    ['strict: a separator missing in the header', 'idname,note\n1,Ana,\n', 0, 2, /got 3/, strict],
    ['strict: trailing separators', 'a,b,\n1,2,\n', 0, 1, /column 3 has no name/, strict],
    ['strict: a blank line', 'a,b\n1,2\n\n', 1, 3, /got 1/, strict],
    ['strict: an inch mark', 'a,b\n12" pipe,6"\n', 0, 2, /must be quoted/, strict],
    ['strict: a space after a quote', 'a,b\n"1" ,2\n', 0, 2, /set trim/, strict],
    ['strict: padding', 'a, b\n1, "2"\n', 0, 2, /set trim/, strict],
    ['strict: a title', 'Stock\na,b\n', 0, 1, /got "Stock"/, { ...strict, columns: ['a'] }],
  ])('refuses %s', async (_, content, good, line, message, options) => {
    const { items, error } = await read(content, options);
    expect(error).toBeInstanceOf(FileFormatError);
    expect(error.message).toMatch(message);
    expect([items.length, error.line]).toEqual([good, line]);
  });

  /** Each row as its values, and each bad one as its line and text, in the order of arrival. */
  async function events(content, options) {
    const seen = [];
    const onError = ({ line, text }) => seen.push(`${line}: ${text}`);
    const rows = readCsv([bytes(content)], { ...options, onError });
    const { error } = await drain(rows.map((row) => seen.push(Object.values(row).join('|'))));
    return error ? [...seen, `thrown at ${error.line}`] : seen;
  }

  // prettier-ignore
  test.each([
    ['a short and a long row', 'a,b\n1\n2,3\r\n4,5,6\r\n7,8', ['2: 1', '2|3', '4: 4,5,6', '7|8']],
    ['a broken second row', 'id;f;t;\n1;a;x;\n2;b;y\nz;\n3;c;x;\n4;d;x;', ['1|a|x', '3: 2;b;y', '4: z;', '3|c|x', '4|d|x']],
    ['a broken first row', 'id;f;t;\n2;b;y\nz;\n3;c;x;\n', ['2: 2;b;y', '3: z;', '3|c|x']],
    ['a broken row whose halves could be rows', 'a;b;\n1;x;\n2;y\nz;\n3;x;\n', ['1|x', '3: 2;y', '4: z;', '3|x']],
    ['the same as the first row', 'a;b;\n2;y\nz;\n3;x;\n4;x;\n', ['2: 2;y', '3: z;', '3|x', '4|x']],
    ['not such rows where they are usual', 'a;b;\n2;y\nz;\n3;x\n', ['2|y', 'z|', '3|x']],
    ['a broken row further down', 'a;b;\n1;x;\n2;x;\n3;y\nz;\n4;x\n5;x;\n', ['1|x', '2|x', '4: 3;y', '5: z;', '4|x', '5|x']],
    ['a broken row under a header with no trailing separator', 'a;b;c\n1;a;x;\n2;b;y\nz;\n3;c;x;\n', ['1|a|x', '3: 2;b;y', '4: z;', '3|c|x']],
    ['an early row that is outvoted', 'a;b;\n1;x;\n2;y\n3;x;\n4;x;\n', ['1|x', '3: 2;y', '3|x', '4|x']],
    ['a row of several lines', 'a,b\n"1\r\n2"\n3,4\n', ['2: "1\r\n2"', '3|4']],
    ['a shifted first row', 'a,b\nx, y,\n1\n2,\n3,\n', ['2: x, y,', '3: 1', '2|', '3|']],
    ['bad rows without end after a waiting one', `a,b\n1,2,\n${'x\n'.repeat(9)}`, ['1|2', ...[3, 4, 5, 6, 7, 8, 9, 10, 11].map((n) => `${n}: x`)]],
    ['quotes that are not doubled', 'a,b\n"say "hi" now",1\n2,3\n', ['2: "say "hi" now",1', '2|3']],
    ['a missing separator', 'a,b\n1"x,y"\n2,3\n', ['2: 1"x,y"', '2|3']],
    ['a second header', '\ufeffa,b\n\ufeffa,b\n1,2\n', ['2: \ufeffa,b', '1|2']],
    ['a bad first array', '1"x,y"\n2,3\n', ['1: 1"x,y"', '2|3'], { header: false }],
    ['an inch mark that is not doubled', 'a,b\n"5" bolt",1\n"2",3\n', ['2: "5" bolt",1', '2|3']],
    ['not the rest of a value with a stray quote', 'a,b\n"x "y\nz",3\n', ['2: "x "y', 'thrown at 3']],
    ['not a stray quote before an open value', 'a,b\n"x"y,"\n",3\n', ['thrown at 2']],
    ['not a stray quote on a later line', 'a,b\n1,"2\n3,"4"\n', ['thrown at 2']],
    ['not an unclosed quote', 'a,b\n1,2,\n"3,4\n5,6\n', ['1|2', 'thrown at 3']],
    ['not a second header in another order', 'a,b\n1,2\n\ufeffb,a\n3,4\n', ['1|2', 'thrown at 3']],
    ['not a bad header', '"a"x,b\n1,2\n', ['thrown at 1']],
    ['not a bad byte', bytes('a,b\n1,2\n', [0xff], ',3\n'), ['1|2', 'thrown at 3']],
  ])('onError takes %s', async (_, content, expected, options) => {
    expect(await events(content, options)).toEqual(expected);
  });

  test('an error of onError ends the pass', async () => {
    const onError = () => {
      throw boom;
    };
    const result = await drain(readCsv([bytes('a,b\n1,2\n3\n4,5\n')], { onError }));
    expect(valuesOf(result)).toEqual({ rows: [['1', '2']], error: boom });
  });

  test.each([
    [{ quote: '' }, 'quote must be one visible character or false, got ""'],
    [{ quote: true }, 'quote must be'],
    [{ escape: '\\\\' }, 'escape must be one visible character'],
    [{ escape: '\\', quote: false }, 'escape needs a quote'],
    [{ quote: "'", delimiter: "'" }, 'delimiter must be'],
    [{ comment: '' }, 'comment must be'],
    [{ strict: 1 }, 'strict must be true or false'],
    [{ onError: 'skip' }, 'onError must be a function'],
    [{ maxColumns: 0 }, 'maxColumns must be a positive integer'],
  ])('the options %j are refused', (options, message) => {
    expect(() => readCsv('x', options)).toThrow(message);
  });
});
