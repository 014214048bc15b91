// For any runtime: visit.js JOURNAL NAME COUNT [stay] prints who made each of COUNT calls.
import process from 'node:process';
import { range } from 'reiterate/async';
import { openJournal } from 'reiterate/node';

const [path, name, count, stay] = process.argv.slice(2);
try {
  const journal = await openJournal(path);
  const items = range(Number(count)).map((n) => ({ text: 'é😀', n: n / 3 }));
  console.log((await items.map(() => name, { journal: journal.step('work') }).toArray()).join());
  if (stay) setInterval(() => {}, 1000);
  else await journal.close();
} catch (error) {
  console.log(error.code ?? error);
}
