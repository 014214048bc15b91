// No library and no rules: only the calls to the callbacks, from call sites that have met others.
// No function that takes these callbacks can be faster without generating code.
export default {
  zipWithReduce(a, b, fn, add) {
    const [left, right] = [a, b].map((source) => (Array.isArray(source) ? source : [...source]));
    let total = 0;
    for (let i = 0; i < left.length; i++) total = add(total, fn(left[i], right[i]));
    return total;
  },
  rangeReduce(n, fn, keep, add) {
    let total = 0;
    for (let i = 0; i < n; i++) {
      const item = fn(i);
      if (keep(item)) total = add(total, item);
    }
    return total;
  },
};
