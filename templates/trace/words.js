// Every sentence that the scripts put on the page. The fixed ones are in trace.html.

const numberFormat = new Intl.NumberFormat("en");
/** @param {number} number */
const grouped = (number) => numberFormat.format(number);

const words = {
  start: "The program is about to start.",
  ran: (/** @type {number} */ line) => `Line ${line} ran.`,
  calling: (/** @type {number} */ line, /** @type {string} */ name) => `Line ${line} is about to call ${name}.`,
  failing: (/** @type {number} */ line) => `Line ${line} started, and cannot finish.`,
  called: (/** @type {string} */ name) => `A call of ${name} begins.`,
  entered: "The program starts.",
  returned: (/** @type {string} */ name, /** @type {number} */ line) => `${name} returned, and line ${line} went on.`,
  returnedValue: (/** @type {string} */ name, /** @type {string} */ value, /** @type {number} */ line) =>
    `${name} returned ${value}, and line ${line} went on.`,
  ended: (/** @type {number | null} */ status) => `The program ended, with exit status ${status}.`,
  failed: (/** @type {number} */ line) => `A run-time error on line ${line} ended the program.`,
  failedNowhere: "A run-time error ended the program.",
  crashed: "The program crashed or was interrupted here. Its last output may be missing.",
  stoppedAtSteps: (/** @type {number} */ limit) =>
    `The program was stopped here, at the limit of ${grouped(limit)} steps. It may have a loop that never ends.`,
  stoppedAtWork: "The program was stopped here, at the limit of the memory that its steps may go through.",
  stoppedAtBytes: (/** @type {number} */ limit) =>
    `The program was stopped here, at the limit of ${grouped(limit)} bytes of changes and output.`,

  outcome: {
    ended: (/** @type {number} */ step) => `Ends at step ${grouped(step)}`,
    failed: (/** @type {number} */ step) => `Run-time error at step ${grouped(step)}`,
    crashed: (/** @type {number} */ step) => `Cut short at step ${grouped(step)}`,
    stopped: (/** @type {number} */ step) => `Stopped by a limit at step ${grouped(step)}`,
  },
  messageCount: (/** @type {number} */ count) => (count === 1 ? "1 message" : `${grouped(count)} messages`),
  position: (/** @type {number} */ step, /** @type {number} */ last) => `Step ${grouped(step)} of ${grouped(last)}`,
  neverRan: (/** @type {number} */ line) => `No step of this run is on line ${line}.`,
  wentRound: (/** @type {number} */ line) => `Line ${line} has no later visit, so this is its first.`,
  wentRoundBack: (/** @type {number} */ line) => `Line ${line} has no earlier visit, so this is its last.`,

  globals: "Globals",
  program: "Program",
  result: "returns",
  waiting: (/** @type {number} */ line) => `waiting on line ${line}`,
  was: (/** @type {string} */ value) => `(was ${value})`,
  inCall: (/** @type {string} */ place, /** @type {string} */ name) => `${place} in ${name}`,
  atDepth: (/** @type {string} */ place, /** @type {number} */ depth) => `${place} at depth ${grouped(depth)}`,
  either: (/** @type {string[]} */ places) => places.slice(0, 3).join(" or ") + (places.length > 3 ? " or …" : ""),
  finished: "finished",
  depth: (/** @type {number} */ depth) => `depth ${grouped(depth)}`,
  foldedCalls: (/** @type {number} */ count) => (count === 1 ? "1 more call" : `${grouped(count)} more calls`),
  goToDepth: "Go to depth",
  empty: "empty",
  unfold: "Show this value",
  bytes: "bytes",
  goToIndex: "Go to index",
  goToRow: "Go to row",
  goToColumn: "Go to column",
  goToByte: "Go to byte",
  earlier: "Earlier",
  later: "Later",
  range: (/** @type {number} */ first, /** @type {number} */ last) => `${grouped(first)} to ${grouped(last)}`,
  showEarlier: (/** @type {number} */ count) => `Show more of the ${grouped(count)} earlier bytes`,

  step: "Step",
  line: "Line",
  instruction: "Instruction",
  input: "Input",
  output: "Output",
  declaredOn: (/** @type {number} */ line) => `line ${line}`,
  steps: (/** @type {number} */ first, /** @type {number} */ last, /** @type {number} */ all) =>
    `Steps ${grouped(first)} to ${grouped(last)} of ${grouped(all)}`,
  part: (/** @type {number} */ part, /** @type {number} */ all) => `Variables, part ${part} of ${all}`,
  printLimit: (/** @type {number} */ limit) => `At most ${grouped(limit)} steps at a time.`,
};
