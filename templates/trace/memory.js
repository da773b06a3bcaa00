// Finds what a variable's bytes were at any step, by looking up the last write to each.
// Bytes that nothing wrote take no room, however large the variable.

/** The position of the last entry at or before a step, or -1. @param {{step: number}[]} history @param {number} step */
function lastUpTo(history, step) {
  let [low, high] = [0, history.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (history[middle].step <= step) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** @template {{step: number}} T @param {T[] | null | undefined} history @param {number} step @returns {T | undefined} */
const latest = (history, step) => history?.[lastUpTo(history, step)];

/** By a block's size, and then by its offset, the writes that fill it. @typedef {Map<number, Map<number, Write[]>>} WriteIndex */

/** @type {Map<Variable, WriteIndex>} */
const writeIndexes = new Map();

/**
 * Cuts each write into aligned blocks whose sizes are powers of two, when the variable is first looked at.
 * A byte is in one block of each size, so no search passes over writes to other bytes.
 * @param {Variable} variable
 */
function writeIndexOf(variable) {
  let index = writeIndexes.get(variable);
  if (index) return index;
  index = new Map();
  writeIndexes.set(variable, index);
  for (const write of variable.writes) {
    const end = write.offset + write.size;
    for (let at = write.offset, size = 1; at < end; at += size) {
      while (at % (2 * size) === 0 && at + 2 * size <= end) size *= 2;
      while (at + size > end) size /= 2;
      entryOf(entryOf(index, size, () => new Map()), at, () => []).push(write);
    }
  }
  return index;
}

/** The write that gave a byte the value that it has after a step. @param {Variable} variable @param {number} offset @param {number} step */
function writeOfByte(variable, offset, step) {
  /** @type {Write | undefined} */
  let found;
  for (const [size, blocks] of writeIndexOf(variable)) {
    const write = latest(blocks.get(offset - (offset % size)), step);
    if (write && write.order > (found?.order ?? -1)) found = write;
  }
  return found;
}

/** @param {Bytes & {variable: Variable}} place @param {number} step */
function bytesOf({ variable, offset, size }, step) {
  return new Uint8Array(size).map((_, at) => {
    const write = writeOfByte(variable, offset + at, step);
    return write?.count ? run.record[write.at + ((offset + at - write.offset) % write.count)] : 0;
  });
}

/** @typedef {{offset: number, size: number}} Bytes A stretch of one variable. */

/** @param {Bytes} a @param {Bytes} b */
const touches = (a, b) => a.offset < b.offset + b.size && b.offset < a.offset + a.size;
/** @param {Bytes} whole @param {Bytes} part */
const holds = (whole, part) => whole.offset <= part.offset && part.offset + part.size <= whole.offset + whole.size;

/** The last write to any part of a place, from step `since` to `step`. @param {Place} place @param {number} step */
function lastWriteTo(place, step, since = 0) {
  const writes = place.variable.writes;
  for (let at = lastUpTo(writes, step); at >= 0 && writes[at].step >= since; at--) {
    if (touches(writes[at], place)) return writes[at];
  }
  return undefined;
}

/** @param {number} step */
const writesAt = (step) => run.writes.slice(run.steps[step].firstWrite, run.steps[step + 1]?.firstWrite);
