// Writes values as text: a scalar as the program would print it, and anything larger in brief.

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const LONGEST_TEXT = 200;
const SCALARS_IN_BRIEF = 12;
const BITS_IN_BRIEF = 64;

/** Gives a visible form to controls, and to the marks that would reorder the text around them. @param {string} text */
function visible(text) {
  return text.replace(/\r\n|[^\P{Cc}\n\t]|\p{Bidi_Control}/gu, (found) => {
    const code = found.charCodeAt(0);
    if (found === "\r\n") return "\n";
    return code < 32 ? String.fromCharCode(0x2400 + code) : code === 127 ? "␡" : "�";
  });
}

/** @param {number} byte */
const hex = (byte) => byte.toString(16).toUpperCase().padStart(2, "0");

/** @param {string} text @param {string} quote */
function quoted(text, quote) {
  /** @type {Record<string, string>} */
  const escapes = { "\n": "\\n", "\t": "\\t", "\r": "\\r", "\0": "\\0", "\\": "\\\\", [quote]: `\\${quote}` };
  return quote + visible([...text].map((character) => escapes[character] ?? character).join("")) + quote;
}

/** The fewest digits that read back as a positive float, and their exponent. @param {number} value @param {number} size */
function shortestDigits(value, size) {
  const [mantissa, exponent] = value.toExponential(99).split("e");
  const exact = mantissa.replace(".", "");
  for (let count = 1; ; count++) {
    const [below, rest, half] = [BigInt(exact.slice(0, count)), exact.slice(count), "5".padEnd(100 - count, "0")];
    const isNearerAbove = rest > half || (rest === half && below % 2n === 1n);
    for (const digits of isNearerAbove ? [below + 1n] : [below, below + 1n]) {
      const scale = Number(exponent) - count + 1;
      const readBack = Number(`${digits}e${scale}`);
      if ((size === 4 ? Math.fround(readBack) : readBack) !== value) continue;
      return { digits: String(digits).replace(/0+$/, ""), power: scale + String(digits).length - 1 };
    }
  }
}

/** As runtime/float.c prints it. @param {number} value @param {number} size @returns {string} */
function floatText(value, size) {
  if (Number.isNaN(value)) return "nan";
  if (value < 0 || Object.is(value, -0)) return `-${floatText(-value, size)}`;
  if (value === Infinity) return "inf";
  if (value === 0) return "0.0";
  const { digits, power } = shortestDigits(value, size);
  if (power < -4 || power > 15) return `${digits[0]}.${digits.slice(1) || "0"}e${power}`;
  if (power < 0) return `0.${"0".repeat(-power - 1)}${digits}`;
  return `${digits.slice(0, power + 1).padEnd(power + 1, "0")}.${digits.slice(power + 1) || "0"}`;
}

/** @param {Uint8Array} bytes */
const integerOf = (bytes) => BigInt.asIntN(bytes.length * 8, bytes.reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n));

/** @param {Place} place @param {number} step @returns {string} */
function scalarText(place, step) {
  const bytes = bytesOf(place, step);
  switch (place.type.kind) {
    case "bit":
      return String((bytes[0] >> place.first) & 1);
    case "byte":
      return hex(bytes[0]);
    case "bool":
      return bytes[0] === 0 ? description.false : description.true;
    case "char":
      return bytes[0] < 128 ? quoted(String.fromCharCode(bytes[0]), "'") : `'\\x${hex(bytes[0])}'`;
    case "float": {
      const view = new DataView(bytes.buffer);
      return floatText(place.size === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true), place.size);
    }
    case "enum": {
      const value = Number(integerOf(bytes));
      return place.type.members.find((member) => member[1] === value)?.[0] ?? String(value);
    }
    case "text": {
      const text = latest(run.texts.get(bytes.join()), step)?.bytes ?? new Uint8Array();
      const end = characterStart(text, LONGEST_TEXT);
      return quoted(utf8.decode(text.subarray(0, end)), '"') + (end < text.length ? "…" : "");
    }
    default:
      return String(integerOf(bytes));
  }
}

/** Moves an offset back out of the middle of a character. @param {Uint8Array} bytes @param {number} offset */
function characterStart(bytes, offset) {
  let start = Math.min(offset, bytes.length);
  while (start > Math.max(0, offset - 3) && (bytes[start] & 0xc0) === 0x80) start--;
  return start;
}

/** @param {Uint8Array} bytes @param {number} from @param {number} to */
const textBetween = (bytes, from, to) =>
  visible(utf8.decode(bytes.subarray(characterStart(bytes, from), characterStart(bytes, to))));

/** What one step added to a stream, cut if it is long. @param {"output" | "messages" | "input"} stream @param {number} step @param {number} most */
function addedAt(stream, step, most) {
  const [from, to] = [run.steps[step - 1]?.[stream] ?? 0, run.steps[step][stream]];
  if (to - from <= most) return textBetween(run[stream], from, to);
  return `${textBetween(run[stream], from, from + most / 2)} … ${textBetween(run[stream], to - most / 2, to)}`;
}

/**
 * A value on one line, as far as there is room, with the scalars that the step changed in bold.
 * @param {Place} place @param {number} step @returns {Content[]}
 */
function inBrief(place, step, room = { scalars: SCALARS_IN_BRIEF }) {
  const { type } = place;
  if (isScalar(type)) {
    room.scalars--;
    return [isChanged(place, step) ? make("b", "", scalarText(place, step)) : scalarText(place, step)];
  }
  const fields = hasFields(type) ? fieldsOf(place) : null;
  const length = fields?.length ?? lengthOf(place, step);
  if (isBits(type)) {
    const bits = range(0, Math.min(length, BITS_IN_BRIEF)).reverse();
    return [length > BITS_IN_BRIEF ? "0b…" : "0b", ...bits.flatMap((bit) => inBrief(elementOf(place, bit), step))];
  }
  const parts = [];
  for (let at = 0; at < length; at++) {
    if (at > 0) parts.push(", ");
    if (room.scalars <= 0) {
      parts.push("…");
      break;
    }
    if (fields) parts.push(`${fields[at].name}: `);
    parts.push(...inBrief(fields?.[at].place ?? elementOf(place, at), step, room));
  }
  return fields ? ["{", ...parts, "}"] : ["[", ...parts, "]"];
}

/** @param {Place} place @param {number} step */
const briefText = (place, step) => make("span", "", ...inBrief(place, step)).textContent ?? "";
