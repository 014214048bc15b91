export const HELP = `usage: reiterate diff OLD NEW [--key A,B] [OPTION...]

Tells what changed between two tables of any size, in any order of rows and
columns. Either may be CSV or JSON lines, gzip, a pipe, or - for standard input.
It exits with 0 if they are the same, 1 if they differ, and 2 for trouble.

What is compared:
  --key A,B           the columns that identify a row. Without it, whole rows
  --columns C,D       compares only these, beside the key
  --ignore C,D        leaves columns out
  --common            leaves out the columns that only one file has
  --rename OLD=NEW    a column that has another name in the new file
  --ignore-case       letter case makes no difference
  --tolerance N       numbers are the same if they differ by N or less
  --tolerance C=N     the same for one column. Give it once for each

What is printed:
  --summary           only the totals
  --limit N           at most N differences, and the totals of all
  --format FORMAT     text, csv or jsonl. The last two send totals to stderr
  --formulas keep     in csv, puts no ' before a value that a spreadsheet would run

How the files are written. For one file, use --old-encoding, --new-skip, ...
  --input FORMAT      csv or jsonl, if the name does not end in .jsonl or .ndjson
  --null TEXT         a value that stands for an empty one, such as NULL
  --encoding NAME     of a file that is not UTF-8, such as windows-1252
  --delimiter TEXT    if not the comma, semicolon, tab or pipe of the header
  --quote CHAR        if not ". With --no-quote, quotes are data
  --escape CHAR       escapes a quote, if quotes are not doubled
  --comment TEXT      starts a line that is passed over
  --skip LINES        passes over a title. With --key that is seldom needed
  --header A,B,C      the names for a file without a header
  --no-header         the same, with the names 1, 2, 3, ...
  --trim              drops the white space around each value
  --ragged            fills a short row with empty values
  --strict            refuses whatever is not RFC 4180
  --max-record-length N, --max-columns N
                      raise the limits on one row

Examples:
  reiterate diff last-week.csv today.csv --key id
  reiterate diff a.csv b.csv --key shop,sku --ignore updated --tolerance net=0.01
  reiterate diff a.csv.gz b.csv --key id --format jsonl > changes.jsonl`;
