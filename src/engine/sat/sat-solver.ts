import { tick } from '../../base/checkpoint.js'
import type { Task } from '../solver.js'
import { grown, type Literal } from './literal.js'
import { Matching } from './matching.js'
import { HEADER, NO_CLAUSE, Propagator } from './propagator.js'
import { VariableOrder } from './variable-order.js'

const WORK_PER_PAUSE = 100_000
/** What a caller spends on preparing even the smallest question, and on reading its answer. */
const WORK_PER_QUESTION = 4000
const CONFLICTS_PER_RESTART = 64
const RETIREMENTS_PER_COLLECTION = 500

/** Incremental conflict-driven clause learning, with assumptions. */
export class SatSolver {
  readonly matching = new Matching()
  /** After an answer of false: assumptions that cannot hold together. */
  core = new Set<Literal>()
  readonly #clauses = new Propagator()
  readonly #order = new VariableOrder()
  /** By variable: 1 if it was true when last assigned. */
  #phases = new Int8Array(0)
  #seen = new Int8Array(0)
  #model = new Int8Array(0)
  #variables = 0
  #isContradictory = false
  #learnt = 0
  #learntLimit = 3000
  #retired = 0
  #nextPause = WORK_PER_PAUSE

  constructor() {
    this.variable()
  }

  get work(): number {
    return this.#clauses.work
  }

  variable(): Literal {
    if (this.#variables === this.#phases.length) {
      const room = Math.max(256, 2 * this.#variables)
      this.#clauses.reserve(room)
      this.#order.reserve(room)
      this.#phases = grown(this.#phases, room)
      this.#seen = grown(this.#seen, room)
    }
    this.#clauses.work += 50
    this.#order.insert(this.#variables++)
    return this.#clauses.addVariable()
  }

  add(clause: readonly Literal[]): void {
    tick(clause.length)
    this.#backtrack(0)
    const { values } = this.#clauses
    const seen = this.#seen
    const open: Literal[] = []
    let isSatisfied = false
    for (const literal of clause) {
      const mark = 1 + (literal & 1)
      isSatisfied ||= values[literal] > 0 || seen[literal >> 1] === 3 - mark
      if (values[literal] !== 0 || seen[literal >> 1] !== 0) continue
      seen[literal >> 1] = mark
      open.push(literal)
    }
    for (const literal of open) seen[literal >> 1] = 0
    if (isSatisfied) return
    if (open.length === 0) this.#isContradictory = true
    else if (open.length === 1) this.#clauses.assign(open[0], NO_CLAUSE)
    else this.#clauses.attach(open, 0)
  }

  /** Makes false for good a literal that switched on temporary clauses. */
  retire(literal: Literal): void {
    this.add([literal ^ 1])
    this.#retired++
  }

  /** In the last model. A variable made since then is neither true nor false in it. */
  isTrue(literal: Literal): boolean {
    return literal < this.#model.length && this.#model[literal] > 0
  }

  /** Whether the clauses and the assumptions can all hold. Nothing may be added while it is paused. */
  *solve(assumptions: readonly Literal[]): Task<boolean> {
    this.#backtrack(0)
    this.#clauses.work += WORK_PER_QUESTION
    for (let restarts = 1; ; restarts++) {
      const answer = this.#search(assumptions, CONFLICTS_PER_RESTART * (restarts & -restarts))
      if (this.work >= this.#nextPause) {
        this.#nextPause = this.work + WORK_PER_PAUSE
        yield
      }
      if (answer !== undefined) return answer
    }
  }

  /** Gives `undefined` at a restart, and when a pause is overdue. */
  #search(assumptions: readonly Literal[], conflictLimit: number): boolean | undefined {
    const clauses = this.#clauses
    const { levelStarts, values } = clauses
    let conflicts = 0
    while (!this.#isContradictory) {
      const conflict = clauses.propagate()
      const level = levelStarts.length
      if (conflict !== NO_CLAUSE) {
        conflicts++
        this.#learnFrom(conflict)
      } else if (level >= assumptions.length && this.#breaksMatching()) conflicts++
      else if (level === 0 && this.#isCollectionDue()) this.#collect()
      else if (conflicts >= conflictLimit) {
        this.#backtrack(this.#isCollectionDue() ? 0 : assumptions.length)
        return undefined
      } else if (conflicts > 0 && clauses.work > this.#nextPause + 10 * WORK_PER_PAUSE) return undefined
      else {
        const decision = level < assumptions.length ? assumptions[level] : this.#choose()
        if (decision < 0) {
          this.#model = values.slice(0, 2 * this.#variables)
          return true
        }
        if (values[decision] < 0) {
          this.core = this.#assumptionsAgainst(decision)
          return false
        }
        levelStarts.push(clauses.assigned)
        if (values[decision] === 0) clauses.assign(decision, NO_CLAUSE)
      }
    }
    this.core = new Set()
    return false
  }

  #isCollectionDue(): boolean {
    return this.#learnt > this.#learntLimit || this.#retired > RETIREMENTS_PER_COLLECTION
  }

  #collect(): void {
    if (this.#learnt > this.#learntLimit) this.#learntLimit += 300
    this.#learnt = this.#clauses.collect()
    this.#retired = 0
  }

  #choose(): Literal {
    const { values, assigned } = this.#clauses
    if (assigned === this.#variables) return -1
    let variable = this.#order.pop()
    while (values[2 * variable] !== 0) variable = this.#order.pop()
    return 2 * variable + 1 - this.#phases[variable]
  }

  #backtrack(level: number): void {
    const clauses = this.#clauses
    if (clauses.levelStarts.length <= level) return
    const { values, trail } = clauses
    for (let i = clauses.levelStarts[level]; i < clauses.assigned; i++) {
      const literal = trail[i]
      values[literal] = values[literal ^ 1] = 0
      this.#phases[literal >> 1] = ~literal & 1
      this.#order.insert(literal >> 1)
    }
    clauses.cutTrail(level)
  }

  /** If Hall's condition fails, learns from that as from any false clause. */
  #breaksMatching(): boolean {
    if (this.matching.size === 0) return false
    const clauses = this.#clauses
    const { levels } = clauses
    clauses.work += 4 * this.matching.size
    const clause = this.matching.violation(clauses.values)?.filter((literal) => levels[literal >> 1] > 0)
    if (clause === undefined) return false
    if (clause.length < 2) this.add(clause)
    else {
      clause.sort((a, b) => levels[b >> 1] - levels[a >> 1])
      this.#backtrack(levels[clause[0] >> 1])
      this.#learnFrom(clauses.attach(clause, clause.length))
    }
    return true
  }

  #learnFrom(conflict: number): void {
    const clauses = this.#clauses
    const { levels } = clauses
    if (clauses.levelStarts.length === 0) {
      this.#isContradictory = true
      return
    }
    const lesson = this.#analyse(conflict)
    for (let i = 2; i < lesson.length; i++) {
      const literal = lesson[i]
      if (levels[literal >> 1] <= levels[lesson[1] >> 1]) continue
      lesson[i] = lesson[1]
      lesson[1] = literal
    }
    const glue = new Set(lesson.map((literal) => levels[literal >> 1])).size
    this.#backtrack(lesson.length === 1 ? 0 : levels[lesson[1] >> 1])
    clauses.assign(lesson[0], lesson.length === 1 ? NO_CLAUSE : clauses.attach(lesson, glue))
    this.#learnt++
    this.#order.decay()
  }

  /** The clause at the first unique implication point, whose literal comes first. */
  #analyse(conflict: number): Literal[] {
    const { arena, levels, reasons, trail, levelStarts, assigned } = this.#clauses
    const seen = this.#seen
    const marked: number[] = []
    const lesson: Literal[] = [0]
    let position = assigned
    let pending = 0
    let clause = conflict
    do {
      for (let i = clause + HEADER, end = i + arena[clause]; i < end; i++) {
        const variable = arena[i] >> 1
        if (seen[variable] !== 0 || levels[variable] === 0) continue
        seen[variable] = 1
        marked.push(variable)
        this.#order.bump(variable)
        if (levels[variable] === levelStarts.length) pending++
        else lesson.push(arena[i])
      }
      do position--
      while (seen[trail[position] >> 1] === 0)
      clause = reasons[trail[position] >> 1]
    } while (--pending > 0)
    lesson[0] = trail[position] ^ 1
    const shorter = lesson.filter((literal, i) => i === 0 || !this.#isImplied(literal >> 1, marked, 0))
    for (const variable of marked) seen[variable] = 0
    return shorter
  }

  /** Whether the variables marked 1 force this one. Those found not to be forced are marked -1. */
  #isImplied(variable: number, marked: number[], depth: number): boolean {
    const { arena, levels, reasons } = this.#clauses
    const seen = this.#seen
    const clause = reasons[variable]
    if (clause === NO_CLAUSE || depth > 30) return false
    for (let i = clause + HEADER, end = i + arena[clause]; i < end; i++) {
      const cause = arena[i] >> 1
      if (cause === variable || levels[cause] === 0) continue
      if (seen[cause] === 0) {
        seen[cause] = this.#isImplied(cause, marked, depth + 1) ? 1 : -1
        marked.push(cause)
      }
      if (seen[cause] < 0) return false
    }
    return true
  }

  #assumptionsAgainst(failed: Literal): Set<Literal> {
    const { arena, levels, reasons, values } = this.#clauses
    const seen = this.#seen
    const core = new Set([failed])
    const causes = levels[failed >> 1] > 0 ? [failed >> 1] : []
    for (const variable of causes) {
      const clause = reasons[variable]
      if (clause === NO_CLAUSE) {
        core.add(values[2 * variable] > 0 ? 2 * variable : 2 * variable + 1)
        continue
      }
      for (let i = clause + HEADER, end = i + arena[clause]; i < end; i++) {
        const cause = arena[i] >> 1
        if (cause === variable || seen[cause] !== 0 || levels[cause] === 0) continue
        seen[cause] = 1
        causes.push(cause)
      }
    }
    for (const variable of causes) seen[variable] = 0
    return core
  }
}
