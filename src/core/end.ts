/** What a pull gives in place of an item once there are no more. It never reaches a user. */
export const END: unique symbol = Symbol('end');
export type End = typeof END;
