// What the command's diff uses beside the public entry. The package exports none of it.
export type { PlainForm, PlainTaker } from './csv/plain.js';
export { readCsvWith } from './read-csv.js';
export { BlockLog } from './spool/blocks.js';
export { TextSort } from './sort/texts.js';
export { barLine } from './progress/line.js';
export { Pace } from './progress/pace.js';
export { FRAME, isTerminal, screen } from './progress/screen.js';
