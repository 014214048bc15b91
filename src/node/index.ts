export type { AsyncCsvOptions, CsvOptions } from './csv/types.js';
export { FileFormatError } from './errors.js';
export { openJournal, type Journal } from './open-journal.js';
export { progress, type ProgressOptions } from './progress.js';
export { readCsv, readCsvSync } from './read-csv.js';
export type {
  AsyncSpoolGroupedOptions,
  AsyncSpoolSortedOptions,
  SpoolGroupedOptions,
  SpoolSortedOptions,
} from './sort/types.js';
export { spoolGrouped, spoolGroupedSync } from './spool-grouped.js';
export { spoolSorted, spoolSortedSync } from './spool-sorted.js';
export {
  readJsonLines,
  readJsonLinesSync,
  type AsyncJsonLinesOptions,
  type JsonLinesOptions,
} from './read-json-lines.js';
export {
  readLines,
  readLinesSync,
  type AsyncLinesOptions,
  type LinesOptions,
} from './read-lines.js';
export { spool, spoolSync } from './spool.js';
export type { AsyncSpool, Codec, Spool, SpoolOptions } from './spool/types.js';
export { walk, walkSync } from './walk.js';
export type { AsyncWalkOptions, WalkEntry, WalkOptions } from './walk/types.js';
export type { AsyncWriteCsvOptions, WriteCsvOptions, WrittenCsv } from './csv/write-types.js';
export type { AsyncWriteOptions, Written } from './output/types.js';
export { writeCsv, writeCsvSync } from './write-csv.js';
export { writeJsonLines, writeJsonLinesSync } from './write-json-lines.js';
export { writeLines, writeLinesSync } from './write-lines.js';
