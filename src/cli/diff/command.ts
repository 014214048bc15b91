import { from, tap } from '../../sync/index.js';
import { Arguments, badFlag, type Command, passedOver, UsageError } from '../command.js';
import { openInputs } from '../input.js';
import { print } from '../output.js';
import { progress } from '../progress.js';
import { ColumnChoice } from './columns.js';
import { Comparison } from './comparison.js';
import { deal } from './deal.js';
import { Findings } from './findings.js';
import { FORM_FLAGS, formOf, idleFlags, integer } from './form.js';
import { FORMATS } from './formats.js';
import { HELP } from './help.js';
import { emptied, omissions } from './omissions.js';
import { pairUp } from './pairs.js';
import { openSheet, type Sheet, widened } from './sheet.js';
import { Tolerances } from './tolerances.js';

const FLAGS = {
  key: 'list',
  columns: 'list',
  ignore: 'list',
  rename: 'list',
  common: 'switch',
  'ignore-case': 'switch',
  tolerance: 'list',
  summary: 'switch',
  limit: 'value',
  format: 'value',
  formulas: 'value',
  ...FORM_FLAGS,
} as const;

export const command: Command = {
  trouble: 2,
  async run(args) {
    const given = new Arguments(args, FLAGS);
    if (given.has('help')) return print(HELP.split('\n'));
    if (given.files.length !== 2)
      throw new UsageError('diff needs two files, OLD and NEW. See --help');
    const format = given.value('format') ?? 'text';
    const write = FORMATS.get(format);
    if (!write) throw badFlag('format', 'text, csv or jsonl', format);
    const formulas = given.value('formulas') ?? 'escape';
    if (!['escape', 'keep'].includes(formulas))
      throw badFlag('formulas', 'escape or keep', formulas);
    if (given.has('formulas') && format !== 'csv')
      throw new UsageError('--formulas needs --format csv');
    const summary = given.has('summary');
    if (summary && given.has('limit')) throw new UsageError('--limit cannot go with --summary');
    const limit = given.has('limit') ? integer('limit', given.value('limit')!, 0) : Infinity;
    const tolerances = new Tolerances(given);
    const choice = new ColumnChoice(given);

    const sheets = await openSheets(given, choice);
    const columns = choice.match(sheets);
    const comparison = new Comparison(columns.filter(({ isKey }) => isKey).length, {
      ignoreCase: given.has('ignore-case'),
      tolerances: tolerances.of(columns, (list) => choice.find(list, columns)),
    });
    const tables = await deal(sheets, columns, comparison);
    const pairing = pairUp(tables, comparison, columns.length);
    const left = tables[0].size + tables[1].size - 2 * pairing.settled;
    const count = progress.of('writing', (rows) => rows / left);
    const pairs = tap(pairing.pairs, ({ before, after, times }) =>
      count(before && after ? 2 * times : times),
    );
    const findings = new Findings(
      { ...pairing, pairs },
      columns,
      comparison,
      limit,
      format === 'text',
    );
    progress.wipe();

    // Output that is cut short must not pass for files that are the same.
    process.exitCode = 1;
    const note = summary
      ? from(findings.all()).forEach(() => {})
      : await write(findings.all(), columns, comparison, formulas);
    progress.wipe();
    process.exitCode = findings.differences > 0 ? 1 : 0;
    const unfit = idleFlags(
      given,
      sheets.map(({ isSparse }) => isSparse === true),
    );
    const totals = [
      ...findings.unshown,
      ...[...given.overridden, ...unfit, ...choice.idle, ...tolerances.idle].map(passedOver),
      ...omissions(sheets, columns),
      ...emptied(tables),
      ...(note ? [note] : []),
      ...findings.totals(tables.map(({ size }) => size)),
    ];
    await print(totals, format === 'text' ? process.stdout : process.stderr);
  },
};

async function openSheets(given: Arguments, choice: ColumnChoice): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  for (const [i, file] of openInputs(given.files).entries()) {
    const side = i === 0 ? 'old' : 'new';
    sheets.push(
      await openSheet(file, side, await formOf(given, side, file), choice.headerTest(side)),
    );
  }
  return sheets.map((sheet, i) => widened(sheet, sheets[1 - i]));
}
