import { cellTestOf } from '../../logic/cell-test.js'
import type { Dynamics, Update } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { conjuncts } from '../../logic/traversal.js'
import { LimitReached } from '../budget.js'
import type { Task } from '../solver.js'
import type { Simulator } from './simulator.js'
import { TermCode } from './term-code.js'
import { Bytes, instantiate, NO_RESULT, Op, type WasmFunction } from './wasm.js'

const MAX_CODE_BYTES = 30_000_000
const BYTES_PER_PAUSE = 20_000
const MEASURES_PER_FUNCTION = 200
const READING_BYTES = 8

/** It runs at full speed from its first step. Throws `LimitReached` where the system is too large for that. */
export function* wasmSimulator(dynamics: Dynamics, measures: readonly Term[], tapeLength: number): Task<Simulator> {
  const countAt = dynamics.cells.length
  const tapeAt = countAt + 1 + 2 * measures.length
  const { terms, events } = dynamics
  const guards = events.map(({ guard }) => conjuncts(terms, guard))
  const writer = new TermCode(terms, tapeAt + tapeLength)
  const functions: WasmFunction[] = []
  let [bytes, nextPause] = [0, BYTES_PER_PAUSE]
  for (const [event, { updates }] of events.entries()) {
    const step = stepFunction(writer, terms, guards[event], updates)
    functions.push(step)
    bytes += step.code.length
    if (bytes > MAX_CODE_BYTES) throw new LimitReached('size')
    if (bytes < nextPause) continue
    nextPause = bytes + BYTES_PER_PAUSE
    yield
  }

  const measureAll = new Bytes().constant(0).asAddress().constant(0).store(countAt)
  for (let first = 0; first < measures.length; first += MEASURES_PER_FUNCTION) {
    const some = measures.slice(first, first + MEASURES_PER_FUNCTION)
    const index = functions.push(measureFunction(writer, some, first, countAt)) - 1
    measureAll.byte(Op.call).unsigned(index).byte(Op.drop)
  }
  measureAll.constant(0).load(countAt).constant(READING_BYTES).byte(Op.div)
  functions.push(
    { exportedAs: 'measure', parameters: 0, locals: 0, code: measureAll },
    { exportedAs: 'fire', parameters: 1, locals: 0, code: callEvent(new Bytes().get(0)) },
    { exportedAs: 'run', parameters: 1, locals: 3, code: runTape(tapeAt) },
  )

  const { memory, exports } = instantiate<'measure' | 'fire' | 'run'>(functions, writer.words)
  for (const [table, at] of writer.tables) memory.set(table, at)
  return {
    state: memory.subarray(0, countAt),
    readings: memory.subarray(countAt + 1, tapeAt),
    tape: memory.subarray(tapeAt, tapeAt + tapeLength),
    stepCost: bytes / Math.max(1, events.length),
    fire: exports.fire,
    run: exports.run,
    measure: exports.measure,
  }
}

function stepFunction(
  writer: TermCode,
  terms: Terms,
  guard: readonly Term[],
  updates: readonly Update[],
): WasmFunction {
  const { code } = writer
  // Tests of single cells cost little, and turn most events away.
  for (const isCheap of [true, false]) {
    const tests = guard.filter((part) => (cellTestOf(terms, part) !== undefined) === isCheap)
    if (tests.length === 0) continue
    writer.compute(tests)
    code.constant(1)
    for (const test of tests) writer.push(test).byte(Op.and)
    code.byte(Op.isZero).byte(Op.if).byte(NO_RESULT).constant(0).byte(Op.return).byte(Op.end)
  }
  writer.compute(updates.map(({ value }) => value))
  // All values go on the stack before any is stored, since each is computed from the state before.
  for (const { value } of updates) {
    code.constant(0).asAddress()
    writer.push(value)
  }
  for (const { cell } of updates.toReversed()) code.store(cell)
  code.constant(1)
  return writer.finish()
}

/** The word at `countAt` has the bytes of the list that follows it. Each reading is written, and kept unless it is 0. */
function measureFunction(writer: TermCode, measures: readonly Term[], first: number, countAt: number): WasmFunction {
  const { code } = writer
  const end = (): Bytes => code.constant(0).load(countAt)
  for (const [i, term] of measures.entries()) {
    writer.compute([term])
    end()
      .asAddress()
      .constant(first + i)
      .store(countAt + 1)
    end().asAddress()
    writer.push(term).store(countAt + 2)
    code.constant(0).asAddress().constant(READING_BYTES).constant(0)
    writer.push(term).byte(Op.select)
    end().byte(Op.add).store(countAt)
  }
  code.constant(0)
  return writer.finish()
}

/** An event's function has the event's own number. */
function callEvent(code: Bytes): Bytes {
  return code.byte(Op.callIndirect).byte(0).byte(0)
}

function runTape(tapeAt: number): Bytes {
  const [count, read, written, event] = [0, 1, 2, 3]
  const code = new Bytes().byte(Op.block).byte(NO_RESULT).byte(Op.loop).byte(NO_RESULT)
  code.get(read).get(count).constant(4).byte(Op.mul).byte(Op.ge).byte(Op.branchIf).byte(1)
  code.get(read).load(tapeAt).set(event)
  code.get(written).asAddress().get(event).store(tapeAt)
  callEvent(code.get(event)).constant(4).byte(Op.mul).get(written).byte(Op.add).set(written)
  code.get(read).constant(4).byte(Op.add).set(read)
  code.byte(Op.branch).byte(0).byte(Op.end).byte(Op.end)
  return code.get(written).constant(4).byte(Op.div)
}
