import { tick } from '../../base/checkpoint.js'
import type { Span } from '../../base/diagnostic.js'
import type { Moment } from '../../logic/evaluate.js'
import { LIMITS } from '../limits.js'
import {
  type Callable,
  type Code,
  type CodeOf,
  type Definition,
  type EventFamily,
  keepingSlot,
  type Place,
  typesOf,
  type Variable,
} from '../program.js'
import type { Arithmetic, Comparison } from '../syntax.js'
import { contains, countTuples, positionOf, positionsMatching, rangeOf, showType, tupleAt } from '../value-type.js'
import { ModelFault, tooLarge, tooMuchWork } from './errors.js'
import { attempt, type Outcome } from './execution.js'

/** The values of parameters and local names, by slot. */
export type Frame = number[]

/** The plain meaning of expressions at one moment. It walks the tree, and uses no terms. */
export class Evaluation {
  #calls: Map<Definition, Map<string, number>> | undefined
  #steps = 0

  constructor(private readonly moment: Moment) {}

  value(code: Code, frame: Frame): number {
    switch (code.kind) {
      case 'constant':
        return code.value
      case 'local':
        return frame[code.slot]
      case 'read':
        return this.moment.state[this.cell(code, frame)]
      case 'call':
        return this.#call(code, frame)
      case 'not':
        return Number(!this.value(code.operand, frame))
      case 'and':
        return Number(code.operands.every((operand) => this.value(operand, frame)))
      case 'or':
        return Number(code.operands.some((operand) => this.value(operand, frame)))
      case 'comparison':
        return Number(compare(code.operator, this.value(code.left, frame), this.value(code.right, frame)))
      case 'membership': {
        const value = this.value(code.value, frame)
        return Number(code.options.map((option) => this.value(option, frame)).includes(value))
      }
      case 'arithmetic':
        return code.rest.reduce(
          (left, { operator, operand }) => calculate(operator, left, this.value(operand, frame), operand.at),
          this.value(code.first, frame),
        )
      case 'conditional': {
        const taken = code.branches.find(({ condition }) => this.value(condition, frame))
        return this.value(taken?.value ?? code.otherwise, frame)
      }
      case 'quantifier':
        return keepingSlot(frame, code.bound, () => this.#quantify(code, frame))
      case 'happens':
        return Number(this.#happens(code, frame))
      case 'enabled':
        return Number(this.#isEnabled(code, frame))
      case 'blocked':
        return Number(this.#isBlocked(code, frame))
      case 'ended':
        return Number(this.moment.event === null)
      case 'next':
        return new Evaluation({ ...this.moment, state: this.moment.next }).value(code.operand, frame)
    }
  }

  cell(place: Place, frame: Frame): number {
    return place.variable.firstCell + positionOf(place.variable.indices, this.indices(place, frame))
  }

  indices({ variable, indices }: Place, frame: Frame): number[] {
    return indices.map((index, i) => this.#index(variable, i, index, frame))
  }

  args(callee: Callable, args: readonly Code[], frame: Frame): Frame {
    return args.map((arg, i) => this.#argument(callee, i, arg, frame))
  }

  /** To be called when the state has changed. */
  forgetCalls(): void {
    this.#calls = undefined
  }

  #index({ name, indices }: Variable, i: number, code: Code, frame: Frame): number {
    const value = this.value(code, frame)
    if (contains(indices[i], value)) return value
    throw new ModelFault(`the index of \`${name}\` would be ${value}, outside ${showType(indices[i])}`, code.at)
  }

  #argument(callee: Callable, i: number, code: Code, frame: Frame): number {
    const { name, type } = callee.parameters[i]
    const value = this.value(code, frame)
    if (contains(type, value)) return value
    const what = name ? `\`${name}\`` : 'the index'
    throw new ModelFault(`${what} of \`${callee.name}\` would be ${value}, outside ${showType(type)}`, code.at)
  }

  /** Results are kept, or definitions that build on one another would take exponential time. */
  #call({ definition, args, at }: CodeOf<'call'>, frame: Frame): number {
    const values = this.args(definition, args, frame)
    const key = values.join()
    this.#countStep(at)
    this.#calls ??= new Map()
    const results = this.#calls.get(definition) ?? new Map<string, number>()
    const result = results.get(key) ?? this.value(definition.body, values)
    this.#calls.set(definition, results.set(key, result))
    return result
  }

  #quantify({ quantifier, bound, body, at }: CodeOf<'quantifier'>, frame: Frame): number {
    let count = 0
    for (let { min: value, max } = rangeOf(bound.type); value <= max; value++) {
      this.#countStep(at)
      frame[bound.slot] = value
      const holds = this.value(body, frame)
      if (quantifier === 'all' && !holds) return 0
      if (quantifier === 'some' && holds) return 1
      if (quantifier === 'first' && holds) return value
      count += holds
    }
    if (quantifier === 'first') throw new ModelFault(`\`first\` finds nothing in ${showType(bound.type)}`, at)
    return quantifier === 'all' ? 1 : count
  }

  #happens({ family, args }: CodeOf<'happens'>, frame: Frame): boolean {
    const wanted = args.map((arg, i) => arg && this.#argument(family, i, arg, frame))
    const types = typesOf(family.parameters)
    const position = (this.moment.event ?? -1) - family.firstEvent
    if (position < 0 || position >= countTuples(types)) return false
    return tupleAt(types, position).every((value, i) => wanted[i] === undefined || wanted[i] === value)
  }

  #isEnabled({ family, args }: CodeOf<'enabled'>, frame: Frame): boolean {
    const wanted = args.map((arg, i) => arg && this.#argument(family, i, arg, frame))
    return positionsMatching(typesOf(family.parameters), wanted).some((position) => this.#try(family, position).after)
  }

  #isBlocked({ events, variable, indices }: CodeOf<'blocked'>, frame: Frame): boolean {
    const wanted = indices.map((index, i) => index && this.#index(variable, i, index, frame))
    const cells = new Set(positionsMatching(variable.indices, wanted).map((position) => variable.firstCell + position))
    return events.some((family) =>
      positionsMatching(typesOf(family.parameters), []).some((position) => {
        const outcome = this.#try(family, position)
        return !outcome.after && cells.has(outcome.boundCell ?? -1)
      }),
    )
  }

  /** An event that would be a fault is not allowed. That fault is the event's, and is reported as such. */
  #try(family: EventFamily, position: number): Outcome {
    try {
      return attempt(family, position, this.moment.state)
    } catch (error) {
      if (error instanceof ModelFault) return { after: undefined }
      throw error
    }
  }

  #countStep(at: Span): void {
    tick()
    if (++this.#steps > LIMITS.steps) throw tooMuchWork(at)
  }
}

function compare(operator: Comparison, left: number, right: number): boolean {
  switch (operator) {
    case '==':
      return left === right
    case '!=':
      return left !== right
    case '<':
      return left < right
    case '<=':
      return left <= right
    case '>':
      return left > right
    case '>=':
      return left >= right
  }
}

const OPERATIONS: Readonly<Record<Arithmetic, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.floor(left / right),
  '%': (left, right) => ((left % right) + right) % right,
}

function calculate(operator: Arithmetic, left: number, right: number, at: Span): number {
  if (right === 0 && (operator === '/' || operator === '%')) throw new ModelFault('this divisor would be 0', at)
  const result = OPERATIONS[operator](left, right)
  if (Math.abs(result) > LIMITS.magnitude) throw tooLarge(at)
  // Adding 0 turns -0 into 0.
  return result + 0
}
