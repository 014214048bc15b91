import { zip } from 'iterare';

export default {
  zip,
  zipMapFilter: (a, b, fn, keep) => zip(a, b).map(fn).filter(keep),
  zipWithReduce: (a, b, fn, add) =>
    zip(a, b)
      .map((row) => fn(row[0], row[1]))
      .reduce(add, 0),
};
