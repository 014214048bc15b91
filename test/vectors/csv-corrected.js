// The seeds of test/node/tables.js whose tables the recorded release read in another way.

/** One column and no `delimiter`: the release took a mark at the end of a value for a separator. */
export const ONE_COLUMN = [
  68, 177, 353, 427, 481, 499, 542, 627, 762, 1013, 1017, 1109, 1266, 1455, 1823, 1856, 1942, 2041,
  2207, 2213, 2276, 2344, 2500, 2610, 2661, 2909, 2959, 2995, 3271, 3291, 3479, 3556, 3562, 3840,
  3950, 4512, 4902, 5009, 5443, 5464, 5549, 5619, 6004, 6119, 6267, 6358, 6493, 6842, 7347, 7569,
  7632, 7801, 7821, 7852, 8228, 8312, 8326, 8334, 8677, 8860, 8937, 8958, 8973, 9061, 9282, 9317,
  9401, 9408, 9521, 9667, 9766, 9832,
];

/** A damaged row among rows with a trailing separator: the release could side with the damaged row. */
export const TRAILING = [
  461, 567, 1045, 1456, 1462, 2049, 2771, 4149, 4364, 4492, 4568, 5958, 7043, 7117, 7844, 9456,
  9585,
];
