import { type Bits, constantBits, equal, select, widthFor } from '../../logic/circuit/arithmetic.js'
import { Circuit, HIGH, LOW, type Wire } from '../../logic/circuit/circuit.js'
import { Encoding, inRange } from '../../logic/circuit/encoding.js'
import { knownStarts } from '../../logic/system.js'
import { bitsFor } from '../../logic/term.js'
import { cellName, commentText, type NamedSystem } from './named-system.js'

interface Pin {
  readonly wire: Wire
  readonly name: string
}

/** Latches start low. `output` can go high exactly when the system has a path to its goal. */
interface ClockedCircuit {
  readonly circuit: Circuit
  readonly inputs: readonly Pin[]
  readonly latches: readonly (Pin & { readonly next: Wire })[]
  readonly gates: readonly number[]
  readonly output: Wire
  readonly comments: readonly string[]
}

/** The inputs spell an event's number at each tick. A number that is not allowed changes nothing. */
export function clockedCircuit(system: NamedSystem): ClockedCircuit {
  const circuit = new Circuit()
  const pins = (name: string, width: number): Pin[] =>
    Array.from({ length: width }, (_, bit) => ({ wire: circuit.input(), name: `${name} bit ${bit}` }))
  const wires = (group: readonly Pin[]): Bits => group.map(({ wire }) => wire)

  const choice = pins('event', widthFor(Math.max(1, system.events.length - 1)))
  const [running, validStart] = ['running', 'valid start'].map((name) => ({ wire: circuit.input(), name }))
  const known = knownStarts(system)
  const cells = system.cells.map((range, cell) => {
    const [start, width] = [known[cell], bitsFor(range)]
    const stored = pins(cellName(system, cell), width)
    const guessed = start === undefined ? pins(`start of ${cellName(system, cell)}`, width) : []
    const inverted = constantBits(start === undefined ? 0 : start - range.min, width)
    const held = stored.map(({ wire }, bit) => wire ^ inverted[bit])
    const now = start === undefined ? select(circuit, running.wire, held, wires(guessed)) : held
    return { range, stored, guessed, inverted, now, first: start === undefined ? wires(guessed) : inverted }
  })

  const starts = circuit.all([
    new Encoding(circuit, system.terms, (cell) => cells[cell].first).truth(system.start),
    ...cells.map(({ first, range }) => inRange(circuit, first, range)),
  ])
  const valid = starts === HIGH || starts === LOW ? starts : circuit.choose(running.wire, validStart.wire, starts)

  const now = new Encoding(circuit, system.terms, (cell) => cells[cell].now)
  const after = cells.map((cell) => cell.now)
  system.events.forEach(({ guard, updates }, event) => {
    const fires = circuit.and(equal(circuit, wires(choice), constantBits(event, choice.length)), now.truth(guard))
    for (const { cell, value } of updates) {
      after[cell] = select(circuit, fires, now.value(value, cells[cell].range), after[cell])
    }
  })

  const latches = [
    { ...running, next: HIGH },
    { ...validStart, next: valid },
    ...cells.flatMap(({ stored, inverted }, cell) =>
      stored.map((pin, bit) => ({ ...pin, next: after[cell][bit] ^ inverted[bit] })),
    ),
  ]
  const output = circuit.and(valid, now.truth(system.goal))
  return {
    circuit,
    inputs: [...choice, ...cells.flatMap(({ guessed }) => guessed)],
    latches,
    gates: circuit.gatesBehind([output, ...latches.map(({ next }) => next)]),
    output,
    comments: [
      commentText(system.title),
      'The output can go high exactly when such a history exists.',
      'Latches hold the value of a cell less its least value, inverted where a known start has a 1.',
      ...system.eventNames.map((name, event) => `event ${event}: ${commentText(name)}`),
    ],
  }
}
