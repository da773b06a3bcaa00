// Finds what a variable's bytes were at any step, by looking up the last write to each.
// Bytes that nothing wrote take no room, however large the variable.

const BLOCK_SIZE = 16;
/** A longer write is listed once, and not under each of its blocks. */
const LONGEST_NARROW_WRITE = 256;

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

/** @type {Map<Variable, {blocks: Map<number, Write[]>, wide: Write[]}>} */
const writeIndexes = new Map();

/** A variable's writes, sorted by where they fall when it is first looked at. @param {Variable} variable */
function writeIndexOf(variable) {
  let index = writeIndexes.get(variable);
  if (index) return index;
  index = { blocks: new Map(), wide: [] };
  writeIndexes.set(variable, index);
  for (const write of variable.writes) {
    if (write.size > LONGEST_NARROW_WRITE) {
      index.wide.push(write);
      continue;
    }
    for (let block = Math.floor(write.offset / BLOCK_SIZE); block * BLOCK_SIZE < write.offset + write.size; block++) {
      if (!index.blocks.has(block)) index.blocks.set(block, []);
      index.blocks.get(block)?.push(write);
    }
  }
  return index;
}

/** The write that gave a byte the value that it has after a step. @param {Variable} variable @param {number} offset @param {number} step */
function writeOfByte(variable, offset, step) {
  const { blocks, wide } = writeIndexOf(variable);
  /** @type {Write | undefined} */
  let found;
  for (const writes of [blocks.get(Math.floor(offset / BLOCK_SIZE)) ?? [], wide]) {
    for (let at = lastUpTo(writes, step); at >= 0 && writes[at].order > (found?.order ?? -1); at--) {
      if (writes[at].offset <= offset && offset < writes[at].offset + writes[at].size) found = writes[at];
    }
  }
  return found;
}

/** @param {Place} place @param {number} step */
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
