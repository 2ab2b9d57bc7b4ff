import { tick } from '../../base/checkpoint.js'
import { Context, SETTINGS, type Site } from '../checking/context.js'
import { BOOL, describeSort, fits, type MeaningOf } from '../checking/meaning.js'
import type { ProgramBuilder } from '../checking/program-builder.js'
import { patternFor, resolveAs, valuesFor } from '../checking/resolution.js'
import type { Scope } from '../checking/scope.js'
import { checkBlock, checkGuard } from '../checking/statements.js'
import { checkParameters, evaluateFixed } from '../checking/types.js'
import { CodeWriter } from '../code-writer.js'
import type { HandlerSyntax, SignalSyntax } from '../notation-syntax.js'
import {
  type Action,
  type ActionBranch,
  type Callable,
  type Code,
  type Definition,
  type Pattern,
  type Procedure,
  typesOf,
} from '../program.js'
import { textAt } from '../snippet.js'
import type { Reference } from '../syntax.js'
import { allTuples, contains, positionsMatching, rangeOf, tupleAt, type ValueType } from '../value-type.js'

/** One `on`. Its guard and body take the instance, then the arguments that it names. */
export interface Handler {
  readonly syntax: HandlerSyntax
  readonly scope: Scope
  /** Over the instance alone. */
  readonly pattern: Pattern
  /** Each with its position among all the parameters of the event or signal. */
  readonly binders: readonly { readonly position: number; readonly type: ValueType }[]
  readonly guard: Definition
  readonly body: Procedure
}

/** One instance, with its handlers for some event or signal in the order of the text. */
interface Party {
  readonly scope: Scope
  readonly instance: readonly number[]
  readonly offers: readonly { readonly handler: Handler; readonly wanted: readonly (number | undefined)[] }[]
}

export function declareSignal(site: Site, syntax: SignalSyntax): void {
  const { program, scope } = site
  const parameters = checkParameters(new Context(site, SETTINGS.rule, syntax.name.text), syntax.parameters)
  const body: Action[] = []
  const meaning: MeaningOf<'signal'> | undefined = parameters && {
    kind: 'signal',
    procedure: { name: scope.qualify(syntax.name.text), parameters, body },
    handlers: [],
  }
  program.declare(scope, syntax.name, meaning)
  program.record(scope, 'signal', syntax, parameters)
  if (!meaning) return
  program.postpone(() => {
    const write = new CodeWriter(syntax.at)
    const args = write.locals(meaning.procedure.parameters.length)
    for (const party of partiesOf(program, meaning.handlers)) {
      if (program.admit('meetings', 1, syntax.name.at)) body.push({ kind: 'if', branches: answers(write, party, args) })
    }
    if (meaning.handlers.length === 0)
      site.problems.warn(
        `nothing handles the signal \`${syntax.name.text}\``,
        syntax.at,
        `add \`on ${syntax.name.text} { … }\``,
      )
  })
}

export function checkEmit(context: Context, reference: Reference): Action | undefined {
  const resolved = resolveAs(context, reference, ['signal'], 'a signal')
  if (!resolved) return undefined
  const { procedure } = resolved.meaning
  const args = valuesFor(context, resolved, { parameters: procedure.parameters, brackets: 'round' })
  return args && { kind: 'emit', procedure, args, at: reference.at }
}

export function declareHandler(site: Site, syntax: HandlerSyntax): void {
  const { program, scope } = site
  const context = new Context(site, SETTINGS.rule)
  const target = context.flawless(() => context.within(SETTINGS.pattern, () => checkTarget(context, syntax.target)))
  const name = target?.callee.name ?? ''
  context.occasion = { name, isSignal: target?.meaning.kind === 'signal' }
  const parameters = checkParameters(context, syntax.binders)
  const guard = checkGuard(context, syntax.guard, syntax.at)
  const body = checkBlock(context, syntax.body)
  program.record(scope, 'on', syntax, parameters)
  if (!target || !parameters) return
  const { meaning, callee, pattern } = target
  const binders = syntax.binders.map((binder, i) => {
    const position = callee.parameters.length - (syntax.target.args?.length ?? 0) + binder.position
    const [{ type }, declared] = [parameters[scope.parameters.length + i], callee.parameters[position].type]
    if (!fits(type, declared))
      context.fail(
        `this argument is ${describeSort(declared)}`,
        binder.type.at,
        `give it the type that \`${name}\` declares`,
      )
    return { position, type }
  })
  const handler = {
    syntax,
    scope,
    pattern,
    binders,
    guard: { name, parameters, body: guard, readsState: true },
    body: { name, parameters, body, component: scope.component },
  }
  if (meaning.handlers.some((earlier) => alwaysComesFirst(earlier, handler))) {
    site.problems.warn(
      'this never runs, because an earlier `on` takes every such case',
      syntax.target.at,
      'join the two, or give the earlier one a `when`',
    )
  }
  meaning.handlers.push(handler)
}

function checkTarget(
  context: Context,
  target: Reference,
): { meaning: MeaningOf<'event' | 'signal'>; callee: Callable; pattern: Pattern } | undefined {
  const resolved = resolveAs(context, target, ['event', 'signal'], 'an event or a signal')
  if (!resolved) return undefined
  const { meaning } = resolved
  const callee = meaning.kind === 'event' ? meaning.family : meaning.procedure
  const pattern = patternFor(context, resolved, { parameters: callee.parameters, brackets: 'round' })
  return pattern && { meaning, callee, pattern }
}

function alwaysComesFirst({ scope, syntax }: Handler, later: Handler): boolean {
  return scope === later.scope && !syntax.guard && textAt(syntax.target.at) === textAt(later.syntax.target.at)
}

/** Gives each ground event that components handle a body in which all of them take part. */
export function arrangeMeetings(
  program: ProgramBuilder,
  { family, handlers }: MeaningOf<'event'>,
  meetings: Map<number, readonly Action[]>,
): void {
  const types = typesOf(family.parameters)
  const partiesAt = new Map<number, Party[]>()
  for (const party of partiesOf(program, handlers)) {
    const positions = new Set(party.offers.flatMap(({ wanted }) => positionsMatching(types, wanted)))
    if (program.admit('meetings', positions.size, party.offers[0].handler.syntax.target.at) < positions.size) return
    for (const position of positions) {
      const tuple = tupleAt(types, position)
      const offers = party.offers.filter(
        ({ handler, wanted }) =>
          wanted.every((value, i) => value === undefined || value === tuple[i]) &&
          handler.binders.every(({ position: i, type }) => contains(type, tuple[i])),
      )
      const parties = partiesAt.get(position) ?? []
      if (offers.length > 0) parties.push({ ...party, offers })
      partiesAt.set(position, parties)
    }
  }
  const write = new CodeWriter(family.at)
  const args = write.locals(types.length)
  const own = write.perform({ ...family, component: undefined }, args)
  for (const [position, parties] of partiesAt) meetings.set(position, meeting(write, parties, args, own))
}

/** Every party must have a handler ready in the state before the event. Then the event's own body runs, then theirs. */
function meeting(write: CodeWriter, parties: readonly Party[], args: readonly Code[], own: Action): Action[] {
  const [before, after]: Action[][] = [[], []]
  let slot = args.length
  for (const party of parties) {
    const { parameters, component } = party.scope
    const branches = answers(write, party, args).map((branch) => {
      before.push(write.let(slot, branch.condition))
      return { ...branch, condition: write.local(slot++) }
    })
    const agree = {
      name: '',
      parameters: [...parameters, { name: '', type: BOOL }],
      body: [write.require(write.local(parameters.length))],
      component,
    }
    before.push(write.perform(agree, [...party.instance, write.or(branches.map(({ condition }) => condition))]))
    after.push(write.oneOf(branches))
  }
  return [...before, own, ...after]
}

/** A branch for each of a party's handlers, taken if `args` match and its guard holds. */
function answers(write: CodeWriter, { instance, offers }: Party, args: readonly Code[]): ActionBranch[] {
  return offers.map(({ handler: { binders, guard, body }, wanted }) => {
    tick(20)
    const matches = wanted.flatMap((value, i) => (value === undefined ? [] : [write.compare(args[i], '==', value)]))
    const inRange = binders.flatMap(({ position, type }) => [
      write.compare(args[position], '>=', rangeOf(type).min),
      write.compare(args[position], '<=', rangeOf(type).max),
    ])
    const values = [...instance, ...binders.map(({ position }) => args[position])]
    return {
      condition: write.and([...matches, ...inRange, write.call(guard, values)]),
      body: [write.perform(body, values)],
    }
  })
}

/** In the order in which components first handle it, and then of their instances. */
function* partiesOf(program: ProgramBuilder, handlers: readonly Handler[]): Generator<Party> {
  for (const scope of new Set(handlers.map((handler) => handler.scope))) {
    const own = handlers.filter((handler) => handler.scope === scope)
    for (const instance of allTuples(typesOf(scope.parameters))) {
      const offers = own.map((handler) => ({
        handler,
        wanted: handler.pattern.map((code) => code && evaluateFixed(program, code, instance)),
      }))
      program.problems.throwIfAny()
      yield { scope, instance, offers }
    }
  }
}
