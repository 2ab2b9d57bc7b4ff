import type { Checkpoint } from '../../../base/checkpoint.js'
import { VariableQueue } from './variable-queue.js'

/** Twice a variable's number, plus one if it is negated. */
export type Literal = number

/** The first two literals are watched. A reason's first is the one that it implied. A deleted clause is empty. */
type Clause = Literal[]

/** Given each literal's value, 1, -1 or 0 for none: a true clause whose literals are all false, if it knows of one. */
export type Theory = (values: readonly number[]) => Clause | undefined

interface SatQuestion {
  /** All of these are to be true, */
  readonly given: readonly Literal[]
  /** and one of these. */
  readonly options: readonly Literal[]
  /** The variables to decide first while an option is tried. */
  readonly focus?: (option: number) => readonly Literal[]
  readonly theory?: Theory
  /** The answer is `unknown` after so many conflicts over one option. */
  readonly patience?: number
}

type SatAnswer = 'satisfiable' | 'unsatisfiable' | 'unknown'

/** The givens stand together on level 1, and an option on level 2. */
const GIVENS = 1
const RESTART_INTERVAL = 100
const LEARNT_CLAUSES = 4000

/** Conflict-driven clause learning, kept small enough to be read. */
export class SatSolver {
  /** Each literal's value, after an answer of `satisfiable`. */
  model: readonly number[] = []
  readonly #values: number[] = []
  readonly #watches: Clause[][] = []
  readonly #levels: number[] = []
  readonly #reasons: (Clause | undefined)[] = []
  readonly #phases: Literal[] = []
  readonly #queue = new VariableQueue()
  readonly #trail: Literal[] = []
  /** Where on the trail each level after 0 begins. */
  readonly #starts: number[] = []
  #propagated = 0
  #contradictory = false
  #learnt: { readonly clause: Clause; readonly levels: number }[] = []
  #room = LEARNT_CLAUSES

  constructor(private readonly checkpoint: Checkpoint) {}

  variable(): Literal {
    const positive = this.#values.push(0, 0) - 2
    this.#watches.push([], [])
    this.#levels.push(0)
    this.#reasons.push(undefined)
    this.#phases.push(positive ^ 1)
    this.#queue.toFront(positive >> 1)
    return positive
  }

  /** No variable may occur in it twice. */
  add(literals: readonly Literal[]): void {
    if (literals.some((literal) => this.#values[literal] > 0)) return
    const clause = literals.filter((literal) => this.#values[literal] === 0)
    if (clause.length === 0) this.#contradictory = true
    else if (clause.length === 1) this.#assign(clause[0], undefined)
    else this.#watch(clause)
  }

  solve(question: SatQuestion): SatAnswer {
    const answer = this.#contradictory ? 'unsatisfiable' : this.#search(question)
    if (answer === 'satisfiable') this.model = [...this.#values]
    this.#backtrack(0)
    return answer
  }

  #search({ given, options, focus, theory, patience = Number.POSITIVE_INFINITY }: SatQuestion): SatAnswer {
    const values = this.#values
    let [option, focused, conflicts] = [0, -1, 0]
    for (;;) {
      const conflict = this.#propagate() ?? theory?.(values)
      if (conflict) {
        const level = conflict.reduce((highest, literal) => Math.max(highest, this.#levels[literal >> 1]), 0)
        if (level === 0) this.#contradictory = true
        if (level <= GIVENS) return 'unsatisfiable'
        this.#backtrack(level)
        this.#learn(this.#analyse(conflict))
        if (++conflicts > patience) return 'unknown'
        if (conflicts % RESTART_INTERVAL === 0) this.#restart()
      } else if (this.#starts.length === 0) {
        this.#starts.push(this.#trail.length)
        for (const literal of given) {
          if (values[literal] < 0) return 'unsatisfiable'
          if (values[literal] === 0) this.#assign(literal, undefined)
        }
      } else if (this.#starts.length === GIVENS) {
        for (; option < options.length && values[options[option]] < 0; option++) conflicts = 0
        if (option === options.length) return 'unsatisfiable'
        this.#starts.push(this.#trail.length)
        if (values[options[option]] === 0) this.#assign(options[option], undefined)
      } else {
        if (focused !== option)
          for (const literal of focus?.(option).toReversed() ?? []) this.#queue.toFront(literal >> 1)
        focused = option
        const variable = this.#queue.next(values)
        if (variable === undefined) return 'satisfiable'
        this.#starts.push(this.#trail.length)
        this.#assign(this.#phases[variable], undefined)
      }
    }
  }

  #assign(literal: Literal, reason: Clause | undefined): void {
    this.#values[literal] = 1
    this.#values[literal ^ 1] = -1
    this.#levels[literal >> 1] = this.#starts.length
    this.#reasons[literal >> 1] = reason
    this.#trail.push(literal)
  }

  #watch(clause: Clause): void {
    this.#watches[clause[0]].push(clause)
    this.#watches[clause[1]].push(clause)
  }

  /** Draws all that single clauses imply, and gives a clause that has become false, if any. */
  #propagate(): Clause | undefined {
    const values = this.#values
    let conflict: Clause | undefined
    while (!conflict && this.#propagated < this.#trail.length) {
      const falsified = this.#trail[this.#propagated++] ^ 1
      const watching = this.#watches[falsified]
      let kept = 0
      for (let i = 0; i < watching.length; i++) {
        const clause = watching[i]
        if (clause.length === 0) continue
        const other = clause[0] ^ clause[1] ^ falsified
        if (!conflict && values[other] <= 0) {
          let spare = 2
          while (spare < clause.length && values[clause[spare]] < 0) spare++
          clause[0] = other
          if (spare < clause.length) {
            clause[1] = clause[spare]
            clause[spare] = falsified
            this.#watches[clause[1]].push(clause)
            continue
          }
          clause[1] = falsified
          if (values[other] < 0) conflict = clause
          else this.#assign(other, clause)
        }
        watching[kept++] = clause
      }
      if (kept < watching.length) watching.length = kept
    }
    return conflict
  }

  /** Resolves a conflict back to its first unique implication point, which comes first in the result. */
  #analyse(conflict: Clause): Clause {
    const levels = this.#levels
    const seen = new Set<number>()
    const earlier: Literal[] = []
    let [open, position] = [0, this.#trail.length]
    for (let clause = conflict; ; clause = this.#reasons[this.#trail[position] >> 1] as Clause) {
      for (const literal of clause) {
        if (seen.has(literal >> 1) || levels[literal >> 1] === 0) continue
        seen.add(literal >> 1)
        if (levels[literal >> 1] === this.#starts.length) open++
        else earlier.push(literal)
      }
      do position--
      while (!seen.has(this.#trail[position] >> 1))
      if (--open === 0) break
    }
    const { ranks } = this.#queue
    for (const variable of [...seen].sort((a, b) => ranks[a] - ranks[b])) this.#queue.toFront(variable)
    const follows = (literal: Literal): boolean | undefined =>
      this.#reasons[literal >> 1]?.every((cause) => seen.has(cause >> 1) || levels[cause >> 1] === 0)
    const needed = earlier.filter((literal) => !follows(literal))
    return [this.#trail[position] ^ 1, ...needed.sort((a, b) => levels[b >> 1] - levels[a >> 1])]
  }

  #learn(clause: Clause): void {
    const levels = new Set(clause.map((literal) => this.#levels[literal >> 1])).size
    this.#backtrack(clause.length === 1 ? 0 : this.#levels[clause[1] >> 1])
    this.#assign(clause[0], clause.length === 1 ? undefined : clause)
    if (clause.length === 1) return
    this.#watch(clause)
    this.#learnt.push({ clause, levels })
  }

  /** Clauses are deleted only on level 0, where no reason is ever looked at. */
  #restart(): void {
    this.checkpoint()
    this.#backtrack(GIVENS)
    if (this.#learnt.length < this.#room) return
    this.#backtrack(0)
    this.#learnt.sort((a, b) => a.levels - b.levels)
    for (const { clause } of this.#learnt.splice(this.#learnt.length >> 1)) clause.length = 0
    this.#room += LEARNT_CLAUSES / 8
  }

  #backtrack(level: number): void {
    if (this.#starts.length <= level) return
    while (this.#trail.length > this.#starts[level]) {
      const literal = this.#trail.pop() as Literal
      this.#values[literal] = 0
      this.#values[literal ^ 1] = 0
      this.#phases[literal >> 1] = literal
      this.#queue.release(literal >> 1)
    }
    this.#propagated = Math.min(this.#propagated, this.#trail.length)
    this.#starts.length = level
  }
}
