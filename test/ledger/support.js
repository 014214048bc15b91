export const isBalanced = ({ taken, passed, skipped, failed, dropped, held }) =>
  taken === passed + skipped + failed + dropped + held && held >= 0;

/** Each row as a line, with the counts that are not zero. */
export const linesOf = ({ stages }) =>
  stages.map(({ name, ...counts }) =>
    Object.entries(counts)
      .filter(([key, count]) => key !== 'seconds' && count !== 0)
      .reduce((line, [key, count]) => `${line} ${key}=${count}`, name),
  );
