// The targets that are not spelled in standard OpenQASM 3: braket and openqasm2. For each, the rules
// of its tools, and a translation that lets the QDK run the same circuit.

const BRAKET_NAMES = { cnot: "cx", ccnot: "ccx", si: "sdg", ti: "tdg", v: "sx", phaseshift: "p", cphaseshift: "cp", U: "u3" };
const BRAKET_GATES = ["x", "y", "z", "h", "s", "t", "rx", "ry", "rz", "cy", "cz", "swap", "cswap", ...Object.keys(BRAKET_NAMES)];

/** The gates of qelib1.inc as first published. Qiskit's reader knows no others. */
const QELIB_GATES = "u3 u2 u1 cx id x y z h s sdg t tdg rx ry rz cz cy ch ccx crz cu1 cu3".split(" ");
const QELIB_NAMES = { u1: "p", cu1: "cp" };

const GATE = /^(\w+)(\(.*\))? q\[\d+\](, q\[\d+\])*;$/;
const QUBIT = /q\[\d+\]/g;
const PREAMBLE = 'OPENQASM 3.0;\ninclude "stdgates.inc";';

const linesOf = (text) => text.replace(/\/\/.*/g, "").split("\n").map((line) => line.trim()).filter(Boolean);

function demand(holds, message) {
  if (!holds) throw new Error(message);
}

/** Takes lines up to the end of a block. A branch or a loop becomes `{ head, arms }`. */
function takeBlock(lines) {
  const block = [];
  while (lines.length > 0 && !lines[0].startsWith("}")) {
    const head = lines.shift();
    const arms = [];
    for (let line = head; line.endsWith("{"); line = lines.shift()) arms.push(takeBlock(lines));
    block.push({ head, arms });
  }
  return block;
}

/** What holds after either of two paths. A qubit is superposed if it has met a gate since it was measured. */
const join = (a, b) => ({
  superposed: new Set([...a.superposed, ...b.superposed]),
  written: new Set([...a.written].filter((bit) => b.written.has(bit))),
});

function followBraket(block, before) {
  let state = join(before, before);
  for (const { head, arms } of block) {
    if (arms.length === 0) {
      followBraketStatement(head, state);
      continue;
    }
    const [, keyword, bit] = head.match(/^(if|while) \((result\[\d+\])( == 0)?\) \{$/) ?? [];
    demand(keyword, `a condition must be one bit, or compare one with 0: ${head}`);
    demand(state.written.has(bit), `a bit is read before it is measured: ${head}`);
    state = join(followBraket(arms[0], state), followBraket(arms[1] ?? [], state));
    // Later iterations start with what the first one left.
    if (keyword === "while") followBraket(arms[0], state);
  }
  return state;
}

function followBraketStatement(line, { superposed, written }) {
  const qubits = line.match(QUBIT) ?? [];
  const bit = line.match(/^(result\[\d+\]) = measure q\[\d+\];$/)?.[1];
  if (bit) {
    written.add(bit);
    superposed.delete(qubits[0]);
  } else if (/^reset q\[\d+\];$/.test(line)) {
    demand(!superposed.has(qubits[0]), `a qubit must be measured before its reset: ${line}`);
  } else if (!/^(barrier|delay\[\S+\]) /.test(line)) {
    demand(BRAKET_GATES.includes(line.match(GATE)?.[1]), `Braket has no such statement: ${line}`);
    for (const qubit of qubits) superposed.add(qubit);
  }
}

function enforceBraket(text) {
  const lines = linesOf(text);
  demand(lines.shift() === "OPENQASM 3.0;", "the file does not start with OPENQASM 3");
  while (/^(input float\[64\] \w+|qubit\[\d+\] q);$/.test(lines[0] ?? "")) lines.shift();
  const width = Number(lines[0]?.match(/^bit\[(\d+)\] result;$/)?.[1] ?? 0);
  if (width > 0) lines.shift();

  const inputs = text.match(/^\/\/ +input .*/gm)?.join().match(QUBIT) ?? [];
  const { written } = followBraket(takeBlock(lines), { superposed: new Set(inputs), written: new Set() });
  demand(written.size === width, "some run leaves a bit unmeasured, so its column may be missing");
}

/** The names of the registers of bits, as they are declared. */
const registersOf = (text) => [...text.matchAll(/^creg (\w+)\[1\];$/gm)].map(([, name]) => name);

function enforceVersion2(text) {
  const lines = linesOf(text);
  demand(lines.splice(0, 2).join(" ") === 'OPENQASM 2.0; include "qelib1.inc";', "the file does not start as version 2 does");
  // Cirq takes no declaration after a statement.
  while (/^(qreg q\[\d+\]|creg (c|result)_\d{3,}\[1\]);$/.test(lines[0] ?? "")) lines.shift();
  const registers = registersOf(text);
  demand(registers.join() === registers.toSorted().join(), "pytket would sort the registers into another order");

  const measured = new Set();
  for (const line of lines.filter((line) => !/^reset q\[\d+\];$/.test(line))) {
    const target = line.match(/^measure q\[\d+\] -> (\w+)\[0\];$/)?.[1];
    if (target) {
      demand(!measured.has(target), `Cirq has no table for a key that is measured twice: ${line}`);
      measured.add(target);
      continue;
    }
    const [, tested, gate] = line.match(/^(?:if\((\w+)==[01]\) )?(.*)$/);
    demand(!tested || measured.has(tested), `a bit is read before it is measured: ${line}`);
    demand(QELIB_GATES.includes(gate.match(GATE)?.[1]), `not all of pytket, Cirq and Qiskit read this: ${line}`);
  }
  demand(measured.size === registers.length, "a register is never measured, so Cirq has no key for it");
}

const renamed = (text, names) => text.replace(/\b\w+(?=[( ].*q\[)/g, (word) => names[word] ?? word);

function braketAsStandard(text) {
  const body = linesOf(text).slice(1).join("\n").replace(/(result\[\d+\]) == 0/g, "!$1");
  return `${PREAMBLE}\n${renamed(body, BRAKET_NAMES)}`;
}

/** All the bits go in one register, in pytket's order. */
function version2AsStandard(text) {
  const registers = registersOf(text).toSorted();
  const bit = (name) => `result[${registers.indexOf(name)}]`;
  const body = linesOf(text)
    .slice(2)
    .filter((line) => !line.startsWith("creg"))
    .join("\n")
    .replace(/^qreg q(\[\d+\]);/, "qubit$1 q;")
    .replace(/^measure (\S+) -> (\w+)\[0\];/gm, (_, qubit, name) => `${bit(name)} = measure ${qubit};`)
    .replace(/^if\((\w+)==(\d)\) (.*)/gm, (_, name, value, gate) => `if (${value === "0" ? "!" : ""}${bit(name)}) { ${gate} }`);
  const declaration = registers.length > 0 ? `bit[${registers.length}] result;` : "";
  return `${PREAMBLE}\n${declaration}\n${renamed(body, QELIB_NAMES)}`;
}

/** `keyOf` takes all the bits of a shot, from index 0, and writes them as the target's tool would. */
export const DIALECTS = {
  braket: { enforce: enforceBraket, asStandard: braketAsStandard, keyOf: (bits) => bits.join("") },
  openqasm2: { enforce: enforceVersion2, asStandard: version2AsStandard, keyOf: (bits) => `(${bits.join(", ")})` },
};
