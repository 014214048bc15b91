import { iterate } from 'iterare';

export const functions = {
  from: (s) => iterate(s),
  map: (s, t) => iterate(s).map(t.fn),
  filter: (s, t) => iterate(s).filter(t.keep),
  flatMap: (s, t) => iterate(s).map(t.expand).flatten(),
  chain: (s, t) => iterate(s).concat(t.other),
  take: (s, t) => iterate(s).take(t.size - 1),
  drop: (s) => iterate(s).drop(10),
  slice: (s, t) =>
    iterate(s)
      .drop(10)
      .take(t.size - 20),
};
