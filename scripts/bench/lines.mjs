/** Joins `make(0)` to `make(count - 1)`. */
export const lines = (count, make, separator = '\n') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
