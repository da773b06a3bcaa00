// Reads the record (docs/trace-record.md) once, into steps, frames, variables and writes.
// Nothing changes afterwards, so any step can be shown without replaying the others.

/**
 * @typedef {object} Type Each kind has only some of these fields.
 * @property {string} kind
 * @property {string} name
 * @property {number} size
 * @property {number} bits
 * @property {[string, number][]} members
 * @property {[string, number][]} fields
 * @property {string} selector
 * @property {number} element
 * @property {number | null} first
 * @property {number | null} length
 *
 * @typedef {{name: string, type: number, line: number}} Declaration
 * @typedef {{name: string, result: number | null}} Routine
 * @typedef {{first: number, last: number, function: number | null}} Site
 *
 * @typedef {object} Description
 * @property {string} true
 * @property {string} false
 * @property {Type[]} types
 * @property {Routine[]} functions
 * @property {number} entry
 * @property {Declaration[]} variables
 * @property {Site[]} sites
 * @property {{steps: number, bytes: number}} limits
 *
 * @typedef {object} Frame One call, or the globals.
 * @property {Routine | null} routine
 * @property {number} depth 0 for the globals.
 * @property {Step | null} from The caller's last step before the call.
 * @property {number} base How many variables are alive below it.
 * @property {Variable | null} result
 *
 * @typedef {object} Variable One life of a declaration.
 * @property {number} id
 * @property {Declaration} declaration
 * @property {Frame} frame
 * @property {Variable | null} below The next one down the stack.
 * @property {number} born The step that made it.
 * @property {number} size
 * @property {number} first An open array's first index.
 * @property {Variable | null} target What it refers to, if it is a reference.
 * @property {number} offset Where in the target.
 * @property {Write[]} writes
 * @property {{step: number, length: number, size: number}[] | null} lengths
 *
 * @typedef {object} Write `size` bytes get the `count` bytes at `at` in the record, repeated; or zeros.
 * @property {Variable} variable
 * @property {number} step
 * @property {number} order Its position among all the writes.
 * @property {number} offset
 * @property {number} size
 * @property {number} at
 * @property {number} count
 *
 * @typedef {object} Step With the state after it.
 * @property {"start" | "line" | "call" | "return" | "end" | "fail"} kind
 * @property {Site | null} site
 * @property {Frame} frame
 * @property {Variable | null} top The newest live variable.
 * @property {number} firstWrite
 * @property {number} output How many bytes of each stream have been written or used.
 * @property {number} messages
 * @property {number} input
 */

/** @type {Description} */
const description = JSON.parse(byId("description").textContent ?? "");

/** @param {string} base64 */
function decodeBase64(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Thrown where a crash cut the last event short. */
class CutShort extends Error {}

const EVENT = {
  STEP: 1, CALL: 2, RETURN: 3, FAIL: 4, DECLARE: 5, REFER: 6, STORE: 7,
  RESIZE: 8, TEXT: 9, RESULT: 10, INPUT: 11, PROGRESS: 12, STOP: 13,
};

class Run {
  /** @type {Step[]} */
  steps = [];
  /** @type {Write[]} */
  writes = [];
  /** What each address has held. @type {Map<string, {step: number, bytes: Uint8Array}[]>} */
  texts = new Map();
  /** The limit that stopped the program. @type {"steps" | "bytes" | "work" | null} */
  limit = null;

  #at = 2;
  #variableCount = 0;
  /** @type {Variable[]} */
  #live = [];
  #inputSize = 0;

  /** @param {{record: string, output: string, messages: string, status: number | null}} data */
  constructor(data) {
    this.record = decodeBase64(data.record);
    this.output = decodeBase64(data.output);
    this.messages = decodeBase64(data.messages);
    this.input = new Uint8Array(this.record.length);
    this.status = data.status;
    this.addressSize = this.record[0] ?? 8;
    this.widestAlignment = this.record[1] ?? 8;

    const frame = { routine: null, depth: 0, from: null, base: 0, result: null };
    this.steps.push({ kind: "start", site: null, frame, top: null, firstWrite: 0, output: 0, messages: 0, input: 0 });
    try {
      while (this.#at < this.record.length) this.#readEvent();
    } catch (error) {
      if (!(error instanceof CutShort)) throw error;
    }
    this.input = this.input.slice(0, this.#inputSize);
    this.last = this.steps.length - 1;
    this.outcome = this.#finish();
  }

  /** The step that is being read. */
  get #step() {
    return this.steps[this.steps.length - 1];
  }

  #number() {
    for (let number = 0, scale = 1; this.#at < this.record.length; scale *= 128) {
      const byte = this.record[this.#at++];
      number += (byte & 127) * scale;
      if (byte < 128) return number;
    }
    throw new CutShort();
  }

  /** Passes a count and that many bytes, and says where they are. */
  #span() {
    const count = this.#number();
    const at = this.#at;
    this.#at += count;
    if (this.#at > this.record.length) throw new CutShort();
    return { at, count };
  }

  #bytes() {
    const { at, count } = this.#span();
    return this.record.subarray(at, at + count);
  }

  #site() {
    return description.sites[this.#number()] ?? null;
  }

  #readEvent() {
    const step = this.#step;
    const frame = step.frame;
    const event = this.record[this.#at++];
    switch (event) {
      case EVENT.STEP: {
        const site = this.#site();
        this.#keep(frame.base + this.#number());
        return this.#begin("line", site, frame);
      }
      case EVENT.CALL: {
        const site = this.#site();
        const routine = description.functions[site?.function ?? -1] ?? null;
        const base = this.#live.length;
        return this.#begin("call", site, { routine, depth: frame.depth + 1, from: step, base, result: null });
      }
      case EVENT.RETURN: {
        const from = frame.from ?? step;
        this.#keep(frame.base);
        return this.#begin("return", from.site, from.frame);
      }
      case EVENT.FAIL:
        return this.#begin("fail", this.#site(), frame);
      case EVENT.DECLARE:
      case EVENT.REFER:
        return this.#declare(event === EVENT.REFER);
      case EVENT.STORE:
        return this.#write(this.#live[this.#number()], this.#number(), this.#number(), this.#span());
      case EVENT.RESIZE:
        return this.#resize(this.#live[this.#number()], this.#number(), this.#number());
      case EVENT.TEXT:
        return this.#keepText(this.#bytes());
      case EVENT.RESULT:
        return this.#keepResult(this.#span());
      case EVENT.INPUT: {
        const bytes = this.#bytes();
        this.input.set(bytes, this.#inputSize);
        this.#inputSize += bytes.length;
        return;
      }
      case EVENT.PROGRESS:
        [step.output, step.messages, step.input] = [this.#number(), this.#number(), this.#number()];
        return;
      case EVENT.STOP:
        this.limit = /** @type {const} */ (["steps", "bytes", "work"])[this.#number()];
        return;
      default:
        throw new CutShort();
    }
  }

  /** @param {number} count */
  #keep(count) {
    while (this.#live.length > count) this.#live.pop();
  }

  /** @param {Step["kind"]} kind @param {Site | null} site @param {Frame} frame */
  #begin(kind, site, frame) {
    const { output, messages, input } = this.#step;
    const top = this.#live.at(-1) ?? null;
    this.steps.push({ kind, site, frame, top, firstWrite: this.writes.length, output, messages, input });
  }

  /** @param {Declaration} declaration @param {number} size @returns {Variable} */
  #newVariable(declaration, size) {
    const [id, frame, born] = [this.#variableCount++, this.#step.frame, this.steps.length - 1];
    const below = this.#live.at(-1) ?? null;
    return { id, declaration, frame, below, born, size, first: 0, target: null, offset: 0, writes: [], lengths: null };
  }

  /** @param {boolean} isReference */
  #declare(isReference) {
    this.#keep(this.#step.frame.base + this.#number());
    const variable = this.#newVariable(description.variables[this.#number()], this.#number());
    variable.first = this.#number() | 0;
    if (isReference) {
      variable.target = this.#live[this.#number()] ?? null;
      variable.offset = this.#number();
    }
    this.#live.push(variable);
    this.#step.top = variable;
  }

  /** @param {Variable} variable @param {number} offset @param {number} size @param {{at: number, count: number}} span */
  #write(variable, offset, size, { at, count }) {
    const write = { variable, step: this.steps.length - 1, order: this.writes.length, offset, size, at, count };
    this.writes.push(write);
    variable.writes.push(write);
  }

  /** @param {Variable} variable @param {number} length @param {number} size */
  #resize(variable, length, size) {
    variable.lengths ??= [];
    const kept = Math.min(size, variable.lengths.at(-1)?.size ?? 0);
    variable.lengths.push({ step: this.steps.length - 1, length, size });
    this.#write(variable, kept, size - kept, { at: 0, count: 0 });
  }

  /** @param {Uint8Array} bytes */
  #keepText(bytes) {
    const address = bytes.subarray(0, this.addressSize).join();
    const history = this.texts.get(address) ?? [];
    history.push({ step: this.steps.length - 1, bytes: bytes.subarray(this.addressSize) });
    this.texts.set(address, history);
  }

  /** A result is kept as a variable, so that it is drawn like one. @param {{at: number, count: number}} span */
  #keepResult(span) {
    const frame = this.#step.frame;
    const type = frame.routine?.result ?? null;
    if (type === null) return;
    frame.result = this.#newVariable({ name: say("returns"), type, line: 0 }, span.count);
    this.#write(frame.result, 0, span.count, span);
  }

  /** Completes the last step, and says how the run ended. @returns {"ended" | "failed" | "crashed" | "stopped"} */
  #finish() {
    const step = this.#step;
    step.output = this.output.length;
    step.messages = this.messages.length;
    if (step.kind === "return" && step.frame.depth === 0) {
      // The variables of the entry function stay in sight.
      const { frame, top } = this.steps[this.steps.length - 2];
      Object.assign(step, { kind: "end", site: null, frame, top });
    }
    if (step.kind === "fail") return "failed";
    if (this.limit) return "stopped";
    return this.status === null ? "crashed" : "ended";
  }
}

const run = new Run(JSON.parse(byId("run").textContent ?? ""));

/** The variables of a step's own frame, oldest first. @param {Step} step */
function variablesOf(step) {
  const variables = [];
  for (let variable = step.top; variable?.frame === step.frame; variable = variable.below) variables.push(variable);
  return variables.reverse();
}

/** A step, and the steps at which its callers wait, indexed by depth. @param {Step} step */
function stackOf(step) {
  const stack = [];
  for (let /** @type {Step | null} */ level = step; level; level = level.frame.from) stack.push(level);
  return stack.reverse();
}

/** The call of the program itself. Those that give globals their values have the same depth, and come before it. */
const entryFrame = run.steps.find(({ frame }) => frame.depth === 1 && frame.routine === description.functions[description.entry])?.frame;

/** @param {Frame} frame */
const nameOfFrame = (frame) => (frame.depth === 0 ? say("Globals") : frame.routine?.name || say("Program"));
