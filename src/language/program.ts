import { tick } from '../base/checkpoint.js'
import type { Span } from '../base/diagnostic.js'
import type { Discipline } from './notation-syntax.js'
import type { Arithmetic, Comparison, Quantifier } from './syntax.js'
import { showValue, type Value, type ValueType } from './value-type.js'

/**
 * A machine that has passed the checker: names are resolved, constants are numbers, and types fit. The richer
 * notation has become variables, events and procedures, whose first indices or parameters say which instance is meant.
 */
export interface Program {
  readonly variables: readonly Variable[]
  readonly inits: readonly Code[]
  readonly events: readonly EventFamily[]
  /** Each branch of an `if` statement, and each transition, with the event or signal in whose text it stands. */
  readonly branches: readonly { readonly at: Span; readonly family: string }[]
  readonly components: readonly Component[]
  readonly channels: readonly ChannelFamily[]
  readonly assumptions: readonly DeclaredAssumption[]
  /** That the machine has come to a normal end. */
  readonly finished: Code
}

/** The parts of a name between its dots, each with the number of indices that follow it. */
export type Path = readonly { readonly name: string; readonly arity: number }[]

export interface TypedName {
  readonly name: string
  readonly type: ValueType
}

export interface Component {
  readonly path: Path
  readonly indices: readonly ValueType[]
  readonly outer: Component | undefined
  /** Its instances are numbered from here on. */
  readonly firstInstance: number
}

export interface Variable {
  /** Without indices: `node.best`. */
  readonly name: string
  readonly path: Path
  readonly indices: readonly ValueType[]
  readonly type: ValueType
  /** For each cell. */
  readonly initial: readonly number[] | undefined
  /** Its cells are numbered from here on. */
  readonly firstCell: number
  readonly component: Component | undefined
}

/** Parameters take the first slots of a frame, and local names the slots after them. */
export interface Callable {
  readonly name: string
  readonly parameters: readonly TypedName[]
}

export interface Definition extends Callable {
  readonly body: Code
  readonly readsState: boolean
}

export interface Procedure extends Callable {
  readonly body: readonly Action[]
  /** On whose behalf it runs. Otherwise, on its caller's. */
  readonly component?: Component
}

export interface EventFamily extends Callable {
  readonly path: Path
  readonly narrate: ((args: readonly Value[]) => string) | undefined
  readonly guard: Code
  readonly body: readonly Action[]
  /** Bodies that replace `body` where components meet on a ground event, by its position in the family. */
  readonly meetings: ReadonlyMap<number, readonly Action[]>
  readonly isHidden: boolean
  readonly isBackground: boolean
  /** Its ground events are numbered from here on. */
  readonly firstEvent: number
  readonly component: Component | undefined
  readonly at: Span
}

export interface ChannelFamily {
  readonly path: Path
  readonly fields: readonly TypedName[]
  readonly disciplines: readonly Discipline[]
  readonly sizes: { readonly min: number; readonly max: number }
  readonly length: Variable
  /** Present where the machine leaves them unknown. */
  readonly discipline: Variable | undefined
  readonly size: Variable | undefined
}

export interface DeclaredAssumption {
  readonly kind: 'capacity' | 'bound' | 'timing' | 'context'
  readonly text: string
  readonly at: Span
  /** That a capacity or bound is holding an event back, with the text that says so in a case. */
  readonly reached?: { readonly code: Code; readonly text: string }
}

export interface Place {
  readonly variable: Variable
  readonly indices: readonly Code[]
}

export interface Binding {
  readonly slot: number
  readonly type: ValueType
}

/** Indices or arguments, of which those that are `undefined` match any value. */
export type Pattern = readonly (Code | undefined)[]

interface EventPattern {
  readonly family: EventFamily
  readonly args: Pattern
}

/** A checked expression. Every value is a whole number, as in a cell. */
export type Code = { readonly at: Span } & (
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'local'; readonly slot: number }
  | ({ readonly kind: 'read' } & Place)
  | { readonly kind: 'call'; readonly definition: Definition; readonly args: readonly Code[] }
  | { readonly kind: 'not' | 'next'; readonly operand: Code }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Code[] }
  | { readonly kind: 'comparison'; readonly operator: Comparison; readonly left: Code; readonly right: Code }
  | { readonly kind: 'membership'; readonly value: Code; readonly options: readonly Code[] }
  | {
      readonly kind: 'arithmetic'
      readonly first: Code
      readonly rest: readonly { readonly operator: Arithmetic; readonly operand: Code }[]
    }
  | {
      readonly kind: 'conditional'
      readonly branches: readonly { readonly condition: Code; readonly value: Code }[]
      readonly otherwise: Code
    }
  | { readonly kind: 'quantifier'; readonly quantifier: Quantifier; readonly bound: Binding; readonly body: Code }
  | ({ readonly kind: 'happens' } & EventPattern)
  | ({ readonly kind: 'enabled' } & EventPattern)
  /** One of `events` gets as far as a bound on one of these cells, and stops there. */
  | {
      readonly kind: 'blocked'
      readonly events: readonly EventFamily[]
      readonly variable: Variable
      readonly indices: Pattern
    }
  | { readonly kind: 'ended' }
)

/** What a requirement is about: a message and its channel's length, or the count of an object. */
export interface Subject {
  readonly role: 'send' | 'receive' | 'lose' | 'count'
  readonly place: Place
  readonly values: readonly Code[]
}

export interface ActionBranch {
  readonly condition: Code
  readonly body: readonly Action[]
  /** Present if the user wrote it. */
  readonly at?: Span
}

/** A checked statement. */
export type Action =
  /** `isSafe` says that an earlier requirement keeps the value in range. */
  | { readonly kind: 'assign'; readonly target: Place; readonly value: Code; readonly at: Span; readonly isSafe?: true }
  | { readonly kind: 'let'; readonly slot: number; readonly value: Code }
  | { readonly kind: 'if'; readonly branches: readonly ActionBranch[] }
  | { readonly kind: 'for'; readonly bound: Binding; readonly body: readonly Action[]; readonly at: Span }
  /** Unless the condition holds here, the whole event is not allowed. */
  | { readonly kind: 'require'; readonly condition: Code; readonly subject?: Subject }
  | { readonly kind: 'fault'; readonly condition: Code; readonly description: string; readonly at: Span }
  /** `perform` runs a procedure now; `emit` does so after the body and all that was emitted earlier. */
  | {
      readonly kind: 'perform' | 'emit'
      readonly procedure: Procedure
      readonly args: readonly Code[]
      readonly at: Span
    }

export type CodeOf<Kind extends Code['kind']> = Code & { readonly kind: Kind }

export type ActionOf<Kind extends Action['kind']> = Action & { readonly kind: Kind }

/**
 * Evaluates a quantifier, and puts back what its slot held. Code that was checked in one place may be put into
 * another, as `end when` is into `hung` and a rule's `when` into its step, where that slot is in use.
 */
export function keepingSlot(frame: number[], { slot }: Binding, quantify: () => number): number {
  const outer = frame[slot]
  const result = quantify()
  frame[slot] = outer
  return result
}

export function isBound({ role }: Pick<Subject, 'role'>): boolean {
  return role === 'send' || role === 'count'
}

export function typesOf(parameters: readonly TypedName[]): ValueType[] {
  return parameters.map(({ type }) => type)
}

export function dotted(path: Path): string {
  return path.map(({ name }) => name).join('.')
}

/** As a statement would write it: `dir[0]`, `move(1, 2)`, `node[0].handle(3)`. What no index takes is an argument. */
export function written(path: Path, values: readonly Value[]): string {
  tick(5)
  let text = ''
  let used = 0
  for (const { name, arity } of path) {
    text += text ? `.${name}` : name
    for (const end = used + arity; used < end; used++) text += `[${values[used]}]`
  }
  return used < values.length ? `${text}(${values.slice(used).join(', ')})` : text
}

export function showTuple(types: readonly ValueType[], tuple: readonly number[]): Value[] {
  return tuple.map((value, i) => showValue(types[i], value))
}

export function cellName({ path, indices }: Variable, tuple: readonly number[]): string {
  return written(path, showTuple(indices, tuple))
}
