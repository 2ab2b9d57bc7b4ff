import type { Source, Span } from '../../base/diagnostic.js'
import { grouped } from '../../base/wording.js'
import { CodeWriter } from '../code-writer.js'
import { LIMITS } from '../limits.js'
import { arrangeMeetings } from '../notation/handlers.js'
import { Clock } from '../notation/timers.js'
import type { Problems } from '../problems.js'
import {
  type Action,
  type ChannelFamily,
  type Code,
  type Component,
  type DeclaredAssumption,
  type EventFamily,
  type Program,
  type TypedName,
  typesOf,
  type Variable,
} from '../program.js'
import type * as Syntax from '../syntax.js'
import { countTuples, type ValueType } from '../value-type.js'
import type { Meaning, MeaningOf } from './meaning.js'
import type { Scope } from './scope.js'

/** One declaration as written, for reports and for completion. */
export interface Declaration {
  readonly kind: Exclude<Syntax.Declaration['kind'], 'enumeration' | 'unreadable'>
  /** With the components around it, as in `node.best`. Empty for what has no name, such as `init`. */
  readonly name: string
  /** Those that choose an instance come first. A variable's indices have empty names. */
  readonly parameters: readonly TypedName[]
  /** What a `type` names, or what a `var` or `states` holds. */
  readonly type?: ValueType
  /** Its `///` comment. */
  readonly doc: string | undefined
  readonly at: Span
}

type EventParts = Pick<EventFamily, 'guard' | 'body' | 'at'> &
  Partial<Pick<EventFamily, 'narrate' | 'isHidden' | 'isBackground'>>

/** Gathers a program as its declarations are checked. It is sound only if no error was found. */
export class ProgramBuilder implements Program {
  readonly variables: Variable[] = []
  readonly inits: Code[] = []
  readonly events: EventFamily[] = []
  readonly branches: { readonly at: Span; readonly family: string }[] = []
  readonly components: Component[] = []
  readonly channels: ChannelFamily[] = []
  readonly assumptions: DeclaredAssumption[] = []
  readonly constants = new Map<string, number>()
  readonly declarations: Declaration[] = []
  readonly sources: Source[]
  readonly clock = new Clock()
  /** The variables whose bounds can hold an event back. */
  readonly bounded: Variable[] = []
  readonly finished: Code
  /** That some event which counts as progress is allowed. */
  readonly canProgress: Code
  /** That some bound is holding an event back. */
  readonly isBlocked: Code
  // These three grow after the code that holds them has been handed out.
  readonly #ends: Code[] = []
  readonly #progress: Code[] = []
  readonly #blocks: Code[] = []
  readonly #postponed: (() => void)[] = []
  readonly #counts = { cells: 0, groundEvents: 0, instances: 0, meetings: 0 }

  constructor(
    readonly problems: Problems,
    at: Span,
  ) {
    const write = new CodeWriter(at)
    this.sources = [at.source]
    this.finished = write.and([write.or(this.#ends), write.and(this.#ends)])
    this.canProgress = write.or(this.#progress)
    this.isBlocked = write.or(this.#blocks)
  }

  /** `meaning` is `undefined` after an error. */
  declare(scope: Scope, name: Syntax.Name, meaning: Meaning | undefined): void {
    scope.declare(name, meaning ?? { kind: 'broken' }, this.problems)
  }

  /** Lists a declaration among the machine's. */
  record(
    scope: Scope,
    kind: Declaration['kind'],
    { name, doc, at }: Syntax.Documented & { readonly name?: Syntax.Name },
    parameters: readonly TypedName[] = [],
    type?: ValueType,
  ): void {
    this.declarations.push({ kind, name: name ? scope.qualify(name.text) : '', parameters, type, doc, at })
  }

  /** `initial` gives each cell's starting value by its position. */
  addVariable(
    scope: Scope,
    name: Syntax.Name,
    shape: { readonly indices?: readonly ValueType[]; readonly type: ValueType; readonly changedBy?: string },
    initial: ((position: number) => number) | undefined,
  ): Variable {
    const { indices: own = [], type, changedBy } = shape
    const indices = [...typesOf(scope.parameters), ...own]
    const firstCell = this.#counts.cells
    const length = this.admit('cells', countTuples(indices), name.at)
    const variable = {
      name: scope.qualify(name.text),
      path: scope.pathTo(name.text, own.length),
      indices,
      type,
      initial: initial && Array.from({ length }, (_, position) => initial(position)),
      firstCell,
      component: scope.component,
    }
    this.variables.push(variable)
    this.declare(scope, name, { kind: 'variable', variable, changedBy })
    return variable
  }

  /** `parameters` include those of `scope`. */
  addEvent(scope: Scope, name: Syntax.Name, parameters: readonly TypedName[], parts: EventParts): EventFamily {
    const meetings = new Map<number, readonly Action[]>()
    const family = {
      narrate: undefined,
      isHidden: false,
      isBackground: false,
      ...parts,
      name: scope.qualify(name.text),
      path: scope.pathTo(name.text),
      parameters,
      meetings,
      firstEvent: this.#counts.groundEvents,
      component: scope.component,
    }
    this.admit('groundEvents', countTuples(typesOf(parameters)), name.at)
    this.events.push(family)
    if (!family.isBackground) this.#progress.push({ kind: 'enabled', family, args: [], at: family.at })
    const meaning: MeaningOf<'event'> = { kind: 'event', family, handlers: [] }
    this.postpone(() => arrangeMeetings(this, meaning, meetings))
    this.declare(scope, name, meaning)
    return family
  }

  addComponent(parts: Omit<Component, 'firstInstance'>, at: Span): Component {
    const component = { ...parts, firstInstance: this.#counts.instances }
    this.admit('instances', countTuples(parts.indices), at)
    this.components.push(component)
    return component
  }

  /** `condition` is about one instance of `scope`, and must hold of all. */
  addInit(scope: Scope, condition: Code): void {
    this.inits.push(forAllInstances(scope, condition))
  }

  addEnd(scope: Scope, condition: Code): void {
    this.#ends.push(forAllInstances(scope, condition))
  }

  /** Notes that an event stops where it would take `variable` past a bound. `name` is what `blocked` calls it. */
  addBound(variable: Variable, name: string, assumption: Omit<DeclaredAssumption, 'reached'>): void {
    const code: Code = { kind: 'blocked', events: this.events, variable, indices: [], at: assumption.at }
    this.bounded.push(variable)
    this.#blocks.push(code)
    this.assumptions.push({ ...assumption, reached: { code, text: `blocked(${name})` } })
  }

  /** Counts things against their limit. Gives `count`, or 0 if that is too many. */
  admit(things: keyof typeof THINGS, count: number, at: Span): number {
    if (this.#counts[things] + count <= LIMITS[things]) {
      this.#counts[things] += count
      return count
    }
    const message = `with this the machine has more than ${grouped(LIMITS[things])} ${THINGS[things]}, which is the limit`
    this.problems.error(message, at, 'use fewer or smaller types')
    return 0
  }

  /** For work that needs the whole machine. It is done only if there was no error. */
  postpone(work: () => void): void {
    this.#postponed.push(work)
  }

  finish(): void {
    this.problems.throwIfAny()
    for (const work of this.#postponed) work()
    this.problems.throwIfAny()
  }
}

const THINGS = {
  cells: 'cells',
  groundEvents: 'ground events',
  instances: 'instances of components',
  meetings: 'pairs of an event and an instance that handles it',
} as const

function forAllInstances({ parameters }: Scope, condition: Code): Code {
  return new CodeWriter(condition.at).quantify('all', 0, typesOf(parameters), condition)
}
