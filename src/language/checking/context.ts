import { tick } from '../../base/checkpoint.js'
import { append } from '../../base/collections.js'
import type { Span } from '../../base/diagnostic.js'
import { grouped } from '../../base/wording.js'
import { LIMITS } from '../limits.js'
import type { Problems } from '../problems.js'
import { type Meaning, Sight, type Sort, UNKNOWN } from './meaning.js'
import type { ProgramBuilder } from './program-builder.js'
import type { Scope } from './scope.js'

/** Where an expression stands, which settles how much it may look at. */
export interface Setting {
  readonly sight: Sight
  /** Whether a constant may differ between the instances of a component. */
  readonly byInstance?: true
  /** Completes "… cannot be used". */
  readonly place: string
  readonly fix: string
}

export const SETTINGS = {
  statement: { sight: Sight.event, place: '', fix: '' },
  rule: {
    sight: Sight.state,
    place: 'in the workings of a machine',
    fix: 'keep this for evidence and hypotheses; a machine remembers what happened in a variable',
  },
  next: {
    sight: Sight.allowedEvents,
    place: 'inside `next`',
    fix: '`next` reads only the state after the event; for one event after another, use a `sequence`',
  },
  constant: { sight: Sight.nothing, place: 'in a constant', fix: 'use numbers and other constants' },
  range: {
    sight: Sight.nothing,
    place: 'in a range, whose ends are constant',
    fix: 'range over the whole type and add a condition, as in `all j in Slot: j < i implies …`',
  },
  start: {
    sight: Sight.nothing,
    byInstance: true,
    place: 'in a starting value',
    fix: 'leave out the value, and state it with `init`',
  },
  pattern: {
    sight: Sight.nothing,
    byInstance: true,
    place: 'to say what `on` handles',
    fix: 'name the argument, as in `on pass(n: 1..3)`, and test it after `when`',
  },
} as const satisfies Record<string, Setting>

/** Where in a machine a declaration stands. */
export interface Site {
  readonly program: ProgramBuilder
  readonly scope: Scope
  readonly problems: Problems
}

/** What the checker knows while it is within one declaration or condition. */
export class Context implements Site {
  readonly program: ProgramBuilder
  readonly scope: Scope
  readonly problems: Problems
  /** The most that anything checked so far looks at. */
  sight: Sight = Sight.nothing
  /** The deepest nesting so far, counted through calls. */
  deepest = 0
  readonly usedSlots = new Set<number>()
  /** The event or signal whose statements are being checked. */
  occasion = { name: '', isSignal: false }
  #depth = 0
  #flaws = 0
  readonly #locals: { readonly name: string; readonly sort: Sort }[]
  readonly #slotsByName = new Map<string, number[]>()
  #setting: Setting
  /** Locals in lower slots vary, so the constant that is being checked cannot use them. */
  #firstUsableSlot = 0

  constructor(
    site: Site,
    setting: Setting,
    /** The name being declared. */
    readonly subject?: string,
  ) {
    this.program = site.program
    this.scope = site.scope
    this.problems = site.problems
    this.#setting = setting
    this.#locals = site.scope.parameters.map(() => ({ name: '', sort: UNKNOWN }))
  }

  /** Declares a local name until the end of the enclosing `block`, and gives its slot. */
  bind(name: string, sort: Sort): number {
    const slot = this.#locals.push({ name, sort }) - 1
    append(this.#slotsByName, name, slot)
    return slot
  }

  findLocal(name: string): Meaning | undefined {
    const slot = this.#slotsByName.get(name)?.at(-1)
    return slot === undefined ? undefined : { kind: 'local', slot, sort: this.#locals[slot].sort }
  }

  localNames(): string[] {
    return this.#locals.map(({ name }) => name)
  }

  find(name: string): Meaning | undefined {
    return this.findLocal(name) ?? this.scope.ownerOf(name)?.findOwn(name)
  }

  block<Result>(check: () => Result): Result {
    const outer = this.#locals.length
    const result = check()
    for (const { name } of this.#locals.splice(outer)) this.#slotsByName.get(name)?.pop()
    return result
  }

  within<Result>(setting: Setting, check: () => Result): Result {
    const [outerSetting, outerSlot] = [this.#setting, this.#firstUsableSlot]
    if (setting.sight <= outerSetting.sight) this.#setting = setting
    if (setting.sight === Sight.nothing) this.#firstUsableSlot = this.#locals.length
    const result = check()
    this.#setting = outerSetting
    this.#firstUsableSlot = outerSlot
    return result
  }

  deeper<Result>(check: () => Result): Result {
    tick(5)
    this.deepest = Math.max(this.deepest, ++this.#depth)
    const result = check()
    this.#depth--
    return result
  }

  /** Notes a call of a definition that is itself `depth` deep. */
  calls(depth: number, at: Span): void {
    const limit = LIMITS.nestingThroughDefinitions
    if (this.#depth + depth <= limit) this.deepest = Math.max(this.deepest, this.#depth + depth)
    else {
      const message = `definitions are nested more than ${grouped(limit)} deep, which is the limit`
      this.problems.error(message, at, 'join the parts in one `def`, or use a quantifier')
    }
  }

  /** Notes that `what` looks at so much of a moment, and refuses it where that is too much. */
  looksAt(sight: Sight, what: string, at: Span): void {
    if (sight > this.#setting.sight) this.#refuse(what, at)
    else if (sight > this.sight) this.sight = sight
  }

  /** Notes that `what` depends on a slot, and refuses it where that may not vary. */
  uses(slot: number, what: string, at: Span): void {
    const isInstance = this.#setting.byInstance && slot < this.scope.parameters.length
    if (slot < this.#firstUsableSlot && !isInstance) this.#refuse(what, at)
    this.usedSlots.add(slot)
  }

  /** The result of `check`, unless it met an error, or a name whose declaration had one. */
  flawless<Result>(check: () => Result): Result | undefined {
    const before = this.#flaws + this.problems.errorCount
    const result = check()
    return this.#flaws + this.problems.errorCount === before ? result : undefined
  }

  /** Notes that what is being checked rests on an error that is already reported. */
  spoil(): undefined {
    this.#flaws++
    return undefined
  }

  /** Reports an error, for a function that then has no result. */
  fail(message: string, at: Span, fix: string): undefined {
    this.problems.error(message, at, fix)
    return undefined
  }

  #refuse(what: string, at: Span): void {
    this.problems.error(`${what} cannot be used ${this.#setting.place}`, at, this.#setting.fix)
  }
}
