// Each job returns a checksum, which has to agree among the jobs that are compared.
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { parse } from 'csv-parse';
import { stringify } from 'csv-stringify';
import Papa from 'papaparse';
import { inferSchema, initParser } from 'udsv';
import * as lib from '../../dist/node/index.js';
import { sale } from './data.js';

function sumSync(items, weigh) {
  let sum = 0;
  for (const item of items) sum += weigh(item);
  return sum;
}

async function sum(items, weigh) {
  let sum = 0;
  for await (const item of items) sum += weigh(item);
  return sum;
}

async function sumEach(items, weigh) {
  let sum = 0;
  await items.forEach((item) => void (sum += weigh(item)));
  return sum;
}

const ofLine = (line) => line.length;
const ofRow = (row) => row.name.length;

const twice = async (items, weigh) => (await sum(items, weigh)) + (await sum(items, weigh));

const readline = (path) =>
  createInterface({ input: fs.createReadStream(path), crlfDelay: Infinity });

async function refusal(items) {
  const error = await sum(items, () => 0).catch((error) => error);
  if (!(error instanceof lib.FileFormatError)) throw new Error('the file was not refused');
  return error.line;
}

function* sales() {
  for (let i = 0; i < 1e6; i++) yield sale(i);
}

/** A job that writes a file, whose size is the checksum. */
const writing = (write) => async (path) => {
  await write(path);
  return fs.statSync(path).size;
};

const piping = (path, ...stages) => pipeline(...stages, fs.createWriteStream(path));

export const jobs = {
  'for await over readline': (path) => sum(readline(path), ofLine),
  readLines: (path) => sum(lib.readLines(path), ofLine),
  'readLines and reduce': (path) =>
    lib.readLines(path).reduce((sum, line) => sum + ofLine(line), 0),
  readLinesSync: (path) => sumSync(lib.readLinesSync(path), ofLine),

  'readline over latin1': (path) =>
    sum(createInterface({ input: fs.createReadStream(path, 'latin1') }), ofLine),
  'readLines of windows-1252': (path) =>
    sum(lib.readLines(path, { encoding: 'windows-1252' }), ofLine),

  'readline over createGunzip': (path) =>
    sum(createInterface({ input: fs.createReadStream(path).pipe(createGunzip()) }), ofLine),

  'readline and JSON.parse': (path) => sum(readline(path), (line) => ofRow(JSON.parse(line))),
  readJsonLines: (path) => sum(lib.readJsonLines(path), ofRow),
  readJsonLinesSync: (path) => sumSync(lib.readJsonLinesSync(path), ofRow),

  'for await over csv-parse': (path) =>
    sum(fs.createReadStream(path).pipe(parse({ columns: true })), ofRow),
  'Papa Parse, header and step': (path) =>
    new Promise((resolve, reject) => {
      let sum = 0;
      Papa.parse(fs.createReadStream(path, 'utf8'), {
        header: true,
        skipEmptyLines: true,
        step: ({ data }) => (sum += ofRow(data)),
        complete: () => resolve(sum),
        error: reject,
      });
    }),
  async 'uDSV, streaming objects of strings'(path) {
    let [parser, sum] = [undefined, 0];
    const add = (row) => void (sum += ofRow(row));
    for await (const chunk of fs.createReadStream(path, 'utf8')) {
      parser ??= initParser(inferSchema(chunk));
      parser.chunk(chunk, parser.stringObjs, add);
    }
    parser.end();
    return sum;
  },
  'readCsv and forEach': (path) => sumEach(lib.readCsv(path), ofRow),
  'the same, with two columns': (path) =>
    sumEach(lib.readCsv(path, { columns: ['name', 'amount'] }), ofRow),
  readCsv: (path) => sum(lib.readCsv(path), ofRow),
  readCsvSync: (path) => sumSync(lib.readCsvSync(path), ofRow),

  'csv-stringify in a pipeline': writing((path) =>
    piping(path, Readable.from(sales()), stringify({ header: true })),
  ),
  writeCsv: writing((path) => lib.writeCsv(path, sales())),
  'the same, with columns': writing((path) =>
    lib.writeCsv(path, sales(), { columns: Object.keys(sale(0)) }),
  ),
  'the same, to a stream': writing((path) => lib.writeCsv(fs.createWriteStream(path), sales())),
  writeCsvSync: writing((path) => lib.writeCsvSync(path, sales())),
  'JSON.stringify in a pipeline': writing((path) =>
    piping(path, sales(), async function* (rows) {
      for await (const row of rows) yield `${JSON.stringify(row)}\n`;
    }),
  ),
  writeJsonLines: writing((path) => lib.writeJsonLines(path, sales())),
  'writeCsv over readCsv': writing((path) => lib.writeCsv(path, lib.readCsv(path))),

  'spool over a stream of lines': (path) =>
    twice(lib.spool(lib.readLines(fs.createReadStream(path)), { dir: dirname(path) }), ofLine),
  'readCsv, two passes': (path) => twice(lib.readCsv(path), ofRow),

  'readLines refuses': (path) => refusal(lib.readLines(path)),
  'readCsv refuses': (path) => refusal(lib.readCsv(path)),
};
