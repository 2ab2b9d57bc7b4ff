import type { Simulator } from '../../native/simulator.js'

/** The most events that a draft may have. */
export const MAX_LENGTH = 4096
/** The simulator's tape has room for an edit that lengthens the longest draft, and after that for the draft. */
const EVENTS_AT = 2 * MAX_LENGTH
export const TAPE_LENGTH = EVENTS_AT + MAX_LENGTH

/**
 * A start and events that the rules allow after it, with a cursor among them. An edit is tried by writing a new ending
 * from the cursor on, so what lies before the cursor is not simulated again. Events that the new ending no longer
 * allows are left out of it.
 */
export class Draft {
  readonly start: Int32Array
  readonly events: Int32Array
  length = 0
  cursor = 0
  /** Steps simulated, for the caller to count and reset. */
  steps = 0
  readonly #simulator: Simulator
  readonly #atCursor: Int32Array
  /** The ending that is being tried begins at `#from`, with the events of `#taken`, and goes on with the tape's. */
  #from = 0
  readonly #taken: number[] = []
  #taped = 0
  readonly #newStart: Int32Array
  #hasNewStart = false

  constructor(simulator: Simulator) {
    this.#simulator = simulator
    this.events = simulator.tape.subarray(EVENTS_AT)
    this.start = simulator.state.slice()
    this.#atCursor = simulator.state.slice()
    this.#newStart = simulator.state.slice()
  }

  /** Begins an ending at the cursor. */
  edit(): void {
    this.#begin(this.cursor, this.#atCursor)
    this.#hasNewStart = false
  }

  /** Begins a whole new history. */
  rewrite(start: Int32Array): void {
    this.#newStart.set(start)
    this.#begin(0, start)
    this.#hasNewStart = true
  }

  /** Adds an event to the ending if it is allowed there. Nothing may have been queued yet. */
  take(event: number): boolean {
    this.steps++
    if (this.#simulator.fire(event) === 0) return false
    this.#taken.push(event)
    return true
  }

  queue(event: number): void {
    this.#simulator.tape[this.#taped++] = event
  }

  /** Queues the draft's own events from `from` up to `to`. */
  copy(from: number, to: number = this.length): void {
    if (to <= from) return
    this.#simulator.tape.copyWithin(this.#taped, EVENTS_AT + from, EVENTS_AT + to)
    this.#taped += to - from
  }

  /** Leaves the simulator in the ending's last state, and tells how long the draft would be. */
  play(): number {
    this.steps += this.#taped
    this.#taped = this.#simulator.run(this.#taped)
    return this.#from + this.#taken.length + this.#taped
  }

  /** Takes the ending that was last played. */
  accept(): void {
    const { events } = this
    let length = this.#from
    for (let i = 0; i < this.#taken.length; i++) events[length++] = this.#taken[i]
    this.#simulator.tape.copyWithin(EVENTS_AT + length, 0, this.#taped)
    this.length = length + this.#taped
    if (!this.#hasNewStart) return
    this.start.set(this.#newStart)
    this.moveTo(Math.min(this.cursor, this.length))
  }

  moveTo(cursor: number): void {
    this.rewrite(this.start)
    this.copy(0, cursor)
    this.play()
    this.#atCursor.set(this.#simulator.state)
    this.cursor = cursor
  }

  /** Moves the cursor past one event. */
  advance(): void {
    this.edit()
    this.take(this.events[this.cursor++])
    this.#atCursor.set(this.#simulator.state)
  }

  #begin(from: number, state: Int32Array): void {
    this.#simulator.state.set(state)
    this.#from = from
    this.#taken.length = 0
    this.#taped = 0
  }
}
