// A place is a variable or a part of one. This finds the parts, as C lays them out, and those that a step changed.

/**
 * @typedef {object} Place
 * @property {Variable} variable The owner of its bytes, which is never a reference.
 * @property {Type} type
 * @property {number} offset
 * @property {number} size
 * @property {number} first The index of its first element. Of a bit, its position in its byte.
 * @property {string} path What follows the variable's name, such as `[3]->x`.
 */

const BIT = /** @type {Type} */ ({ kind: "bit", name: "" });
const BYTE = /** @type {Type} */ ({ kind: "byte", name: "" });

/** @param {Type} type */
const isBits = (type) => type.kind === "word" || type.kind === "bits";
/** @param {Type} type */
const hasElements = (type) => type.kind === "array" || type.kind === "list";
/** @param {Type} type */
const hasFields = (type) => type.kind === "struct" || type.kind === "union";
/** @param {Type} type */
const isScalar = (type) => !isBits(type) && !hasElements(type) && !hasFields(type);
/** @param {Type} type */
const elementType = (type) => description.types[type.element];

/** @typedef {{size: number, alignment: number, offsets: number[], scalars: number}} Layout */

/** @type {Map<Type, Layout>} */
const layouts = new Map();

/** @param {Type} type @returns {Layout} */
const layoutOf = (type) => entryOf(layouts, type, () => layOut(type));

/** @param {Type} type @returns {Layout} */
function layOut(type) {
  if (hasElements(type)) {
    const [element, length] = [layoutOf(elementType(type)), type.length ?? 0];
    return { ...element, size: element.size * length, scalars: element.scalars * length };
  }
  if (!hasFields(type)) {
    /** @type {Record<string, number>} */
    const sizes = { bool: 1, char: 1, enum: 4, word: 8, bits: 8, text: run.addressSize };
    const size = sizes[type.kind] ?? type.size;
    return { size, alignment: Math.min(size, run.widestAlignment), offsets: [], scalars: 1 };
  }
  /** @param {number} size @param {number} alignment */
  const padded = (size, alignment) => Math.ceil(size / alignment) * alignment;
  /** @type {Layout} */
  const whole = { size: 0, alignment: 1, offsets: [], scalars: 0 };
  for (const [, fieldType] of type.fields) {
    const field = layoutOf(description.types[fieldType]);
    const offset = type.kind === "union" ? 0 : padded(whole.size, field.alignment);
    whole.offsets.push(offset);
    whole.size = Math.max(whole.size, offset + field.size);
    whole.alignment = Math.max(whole.alignment, field.alignment);
    whole.scalars += field.scalars;
  }
  return { ...whole, size: padded(whole.size, whole.alignment) };
}

/** What a variable names: itself, or what it refers to. @param {Variable} variable @param {number} step @returns {Place} */
function placeOf(variable, step) {
  const type = description.types[variable.declaration.type];
  const owner = variable.target ?? variable;
  const size = latest(owner.lengths, step)?.size ?? variable.size;
  const first = type.kind === "list" ? 1 : type.kind === "array" ? (type.first ?? variable.first) : 0;
  const isWholeList = type.kind === "list" || type.kind === "bits";
  return { variable: owner, type, offset: variable.offset, size: isWholeList ? size : variable.size, first, path: "" };
}

/** How many elements or bits. @param {Place} place @param {number} step */
function lengthOf({ type, variable, size }, step) {
  if (type.kind === "word") return type.bits;
  if (type.kind === "array") return type.length ?? size / layoutOf(elementType(type)).size;
  return latest(variable.lengths, step)?.length ?? 0;
}

/** @param {Place} whole @param {Type} type @param {number} offset @param {string} path @returns {Place} */
function partOf(whole, type, offset, path) {
  const size = type === BIT || type === BYTE ? 1 : layoutOf(type).size;
  const first = type.first ?? 0;
  return { variable: whole.variable, type, offset: whole.offset + offset, size, first, path: whole.path + path };
}

/** An element or a bit, counted from 0 whatever the first index. @param {Place} place @param {number} position */
function elementOf(place, position) {
  if (isBits(place.type)) return { ...partOf(place, BIT, position >> 3, `[${position}]`), first: position & 7 };
  const type = elementType(place.type);
  return partOf(place, type, position * layoutOf(type).size, `[${place.first + position}]`);
}

/** The position of the element or bit that starts at a byte, or holds it. @param {Place} place @param {number} offset */
function positionOf(place, offset) {
  const bytes = Math.max(0, offset - place.offset);
  return isBits(place.type) ? bytes * 8 : Math.floor(bytes / layoutOf(elementType(place.type)).size);
}

/** @param {Place} place */
function fieldsOf(place) {
  const { offsets } = layoutOf(place.type);
  return place.type.fields.map(([name, type], at) => ({
    name,
    place: partOf(place, description.types[type], offsets[at], place.type.selector + name),
  }));
}

/** The elements or fields that lie on some bytes. @param {Place} place @param {Bytes} bytes @returns {Generator<Place>} */
function* partsOn(place, bytes) {
  if (hasFields(place.type)) {
    yield* fieldsOf(place).map((field) => field.place).filter((part) => touches(bytes, part));
  } else if (hasElements(place.type) && touches(bytes, place)) {
    const last = positionOf(place, Math.min(bytes.offset + bytes.size, place.offset + place.size) - 1);
    for (let at = positionOf(place, bytes.offset); at <= last; at++) yield elementOf(place, at);
  }
}

/** Whether two types differ at most in their bounds. @param {Type} a @param {Type} b @returns {boolean} */
function areAlike(a, b) {
  if (a.kind !== b.kind) return false;
  return hasElements(a) ? areAlike(elementType(a), elementType(b)) : !hasFields(a) || a.name === b.name;
}

/**
 * The place that a reference names, as a part of its owner. There are several if a union has alike
 * parts on those bytes, since the record has only the bytes.
 * @param {Variable} reference @param {number} step
 */
function targetsOf(reference, step) {
  const wanted = placeOf(reference, step);
  const whole = placeOf(wanted.variable, step);
  const [candidates, targets] = [[whole], /** @type {Place[]} */ ([])];
  for (const place of candidates) {
    if (place.size === wanted.size && areAlike(place.type, wanted.type)) targets.push(place);
    else candidates.push(...[...partsOn(place, { offset: wanted.offset, size: 1 })].filter((part) => holds(part, wanted)));
  }
  return targets.length > 0 ? targets : [whole];
}

/** @param {Place} place */
const nameOfPlace = (place) => place.variable.declaration.name + place.path;

/**
 * Says whose a place is, if in some frame its name alone would mean another.
 * @param {string} name @param {Variable} owner @param {Frame} frame @param {Variable[]} others The frame's variables.
 */
function withOwner(name, owner, frame, others) {
  if (owner.frame === frame) return name;
  if (owner.frame.routine === frame.routine) return say("{name} at depth {depth}", { name, depth: grouped(owner.frame.depth) });
  const isHidden = others.some((other) => other.declaration.name === owner.declaration.name);
  return isHidden ? say("{name} in {frame}", { name, frame: nameOfFrame(owner.frame) }) : name;
}

/** More alike parts of a union than this are not named. */
const MOST_TARGETS = 3;

/** @param {Variable} reference @param {number} step */
function nameOfTarget(reference, step) {
  const targets = targetsOf(reference, step);
  let level = run.steps[step];
  while (level.frame !== reference.frame && level.frame.from) level = level.frame.from;
  const names = [...targets.slice(0, MOST_TARGETS).map(nameOfPlace), ...(targets.length > MOST_TARGETS ? ["…"] : [])];
  const either = names.reduce((first, second) => say("{first} or {second}", { first, second }));
  return withOwner(either, targets[0].variable, reference.frame, variablesOf(level));
}

/** Whether a step stored in a place, or made it. A bit counts only if it flipped. @param {Place} place @param {number} step */
function isChanged(place, step) {
  if (step === 0) return false;
  if (place.variable.born === step) return true;
  if (place.type === BIT) return scalarText(place, step) !== scalarText(place, step - 1);
  return lastWriteTo(place, step, step) !== undefined;
}

/** More than fit in a line or a cell. */
const MOST_CHANGES = 6;
/** A longer write is not searched for the bits that it flipped. */
const MOST_COMPARED_BYTES = 256;

/** @param {Place} place @param {Write} write */
function bitsFlipped(place, write) {
  const [before, after] = [bytesOf(write, write.step - 1), bytesOf(write, write.step)];
  const flipped = range(0, write.size * 8).filter((bit) => ((before[bit >> 3] ^ after[bit >> 3]) >> (bit & 7)) & 1);
  return flipped.map((bit) => elementOf(place, positionOf(place, write.offset) + bit));
}

/** The largest places that a write fills. The fields of a small union change together. @param {Place} place @param {Write} write @returns {Generator<Place>} */
function* placesWritten(place, write) {
  const isUnion = place.type.kind === "union";
  const isSmallUnion = isUnion && layoutOf(place.type).scalars <= SCALARS_IN_BRIEF;
  if (isBits(place.type) && write.size <= MOST_COMPARED_BYTES && lengthOf(place, write.step) > BITS_IN_BRIEF) {
    const flipped = bitsFlipped(place, write);
    yield* flipped.length > 0 && flipped.length <= MOST_CHANGES ? flipped : [place];
  } else if (write.size === 0 || holds(write, place) || isScalar(place.type) || isBits(place.type) || isSmallUnion) {
    yield place;
  } else {
    /** @param {Place} part */
    const fitsExactly = (part) => {
      const [first] = placesWritten(part, write);
      return first && holds(first, write) && holds(write, first);
    };
    // Of a large union, the fields that the program may have named.
    const named = isUnion ? [...partsOn(place, write)].filter(fitsExactly) : [];
    for (const part of named.length > 0 ? named : partsOn(place, write)) yield* placesWritten(part, write);
  }
}

/** The variables that a step made or changed, each with some of the places. @param {number} step */
function changesAt(step) {
  /** @type {Map<Variable, Place[]>} */
  const changes = new Map();
  const made = [];
  for (let variable = run.steps[step].top; variable?.born === step; variable = variable.below) made.push(variable);
  for (const variable of made.reverse()) changes.set(variable, [placeOf(variable, step)]);
  const { result } = run.steps[step].frame;
  if (result?.born === step) changes.set(result, [placeOf(result, step)]);
  for (const write of writesAt(step)) {
    const { variable } = write;
    if (variable.born === step) continue;
    const places = changes.get(variable) ?? [];
    for (const place of placesWritten(placeOf(variable, step), write)) {
      if (places.length > MOST_CHANGES) break;
      // The fields of a union, and bits, are different places on the same bytes.
      if (!places.some((other) => holds(other, place) && place.path.startsWith(other.path))) places.push(place);
    }
    if (places.length > 0) changes.set(variable, places);
  }
  return changes;
}
