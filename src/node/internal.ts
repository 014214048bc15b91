// What the command's diff uses beside the public entry. The package exports none of it.
export type { PlainForm, PlainTaker } from './csv/plain.js';
export { readCsvWith } from './read-csv.js';
export { BlockLog } from './spool/blocks.js';
export { TextSort } from './sort/texts.js';
