import { singleSpaced } from '../../base/wording.js'
import { Context, SETTINGS, type Site } from '../checking/context.js'
import type { Scope } from '../checking/scope.js'
import { checkGuard } from '../checking/statements.js'
import { checkParameters } from '../checking/types.js'
import { CodeWriter } from '../code-writer.js'
import type { BlockSyntax, ItemSyntax, RuleSyntax } from '../notation-syntax.js'
import { type Action, type Code, dotted, type EventFamily, type TypedName, typesOf, written } from '../program.js'
import { textAt } from '../snippet.js'
import { declareRuleName, findHolder, type Holder } from './rules.js'

interface NetRule {
  readonly syntax: RuleSyntax
  readonly takes: readonly Holder[]
  readonly gives: readonly Holder[]
  /** Over the instance and the inputs. */
  readonly isReady: Code
  readonly usedSlots: ReadonlySet<number>
}

/** A synchronous controller. Its one event, `scan`, reads the inputs and fires every rule that is ready, all at once. */
export class Net {
  readonly #rules: NetRule[] = []
  readonly #write: CodeWriter
  readonly #instance: readonly Code[]

  constructor(
    private readonly site: Site,
    private readonly syntax: BlockSyntax,
  ) {
    this.#write = new CodeWriter(syntax.name.at)
    this.#instance = this.#write.locals(site.scope.parameters.length)
  }

  addRule(syntax: RuleSyntax): void {
    const write = this.#write
    const { context } = this.#withInputs()
    if (syntax.change) context.fail('a net has no states to change', syntax.change.at, 'give each state a place')
    const [takes, gives] = [syntax.takes, syntax.gives].map((items) =>
      items.flatMap((item) => this.#place(context, item) ?? []),
    )
    const keys = [...takes, ...gives].map(({ key }) => key)
    if (new Set(keys).size < keys.length) {
      context.fail(
        'this rule names a place twice',
        syntax.name.at,
        'to need a place without emptying it, test it after `when`',
      )
    }
    const isMarked = ({ variable, indices }: Holder): Code => write.read(variable, [...this.#instance, ...indices])
    const guard = checkGuard(context, syntax.guard, syntax.at)
    const isReady = write.and([...takes.map(isMarked), ...gives.map((place) => write.not(isMarked(place))), guard])
    this.#rules.push({ syntax, takes, gives, isReady, usedSlots: context.usedSlots })
  }

  close(): void {
    const { program, scope } = this.site
    const { context: condition, at } = this.syntax
    const { context, parameters } = this.#withInputs()
    const name = { text: 'scan', at: this.syntax.name.at }
    const guard = checkGuard(context, condition, at)
    if (!parameters) {
      for (const unknown of [name, ...this.#rules.map(({ syntax }) => syntax.name)])
        program.declare(scope, unknown, undefined)
      return
    }
    const family = program.addEvent(scope, name, parameters, {
      narrate: narrator(scope, parameters),
      guard,
      body: this.#scan(parameters.length),
      at,
    })
    program.record(scope, 'event', { name, doc: undefined, at }, parameters)
    for (const rule of this.#rules) this.#declareRule(rule, family)
    if (condition) {
      const text = `The inputs of ${dotted(scope.path)} always satisfy: ${singleSpaced(textAt(condition.at))}.`
      program.assumptions.push({ kind: 'context', text, at: condition.at })
    }
  }

  #withInputs(): { context: Context; parameters: TypedName[] | undefined } {
    const context = new Context(this.site, SETTINGS.rule)
    return { context, parameters: checkParameters(context, this.syntax.inputs) }
  }

  #place(context: Context, item: ItemSyntax): Holder | undefined {
    const { count, destination, object } = item
    if (count || destination !== 'here') {
      return context.fail(
        'a place of a net holds one token at most, which stays in the net',
        object.at,
        "write only the place's name",
      )
    }
    const place = findHolder(context, context.scope, item)
    if (!place || place.variable.type.kind === 'bool') return place
    return context.fail('a place of a net is a boolean', object.at, `declare \`${object.name.text}\` as \`bool\``)
  }

  #scan(firstSlot: number): Action[] {
    const write = this.#write
    const rules = this.#rules
    const fires = write.locals(rules.length, firstSlot)
    const mark = (side: 'takes' | 'gives'): Action[] =>
      rules.map((rule, i) =>
        write.when(
          fires[i],
          rule[side].map(({ variable, indices }) =>
            write.assign(variable, [...this.#instance, ...indices], Number(side === 'gives')),
          ),
        ),
      )
    return [
      ...rules.map(({ isReady }, i) => write.let(firstSlot + i, isReady)),
      ...this.#conflicts('takes', fires),
      ...this.#conflicts('gives', fires),
      ...mark('takes'),
      ...mark('gives'),
    ]
  }

  /** Two rules that fire together on one place are a fault, since the net does not say what should happen. */
  #conflicts(side: 'takes' | 'gives', fires: readonly Code[]): Action[] {
    const users = new Map<string, number[]>()
    return this.#rules.flatMap(({ syntax, [side]: places }, later) =>
      places.flatMap(({ key }) => {
        const others = users.get(key) ?? []
        users.set(key, [...others, later])
        return others.map((earlier): Action => {
          const names = `\`${this.#rules[earlier].syntax.name.text}\` and \`${syntax.name.text}\``
          const description = `${names} would both ${side === 'takes' ? 'take the token from' : 'put a token on'} \`${key}\``
          return {
            kind: 'fault',
            condition: this.#write.and([fires[earlier], fires[later]]),
            description,
            at: syntax.at,
          }
        })
      }),
    )
  }

  #declareRule({ syntax, isReady, usedSlots }: NetRule, family: EventFamily): void {
    const write = this.#write
    const firstInput = this.#instance.length
    const inputs = typesOf(family.parameters).slice(firstInput)
    const args = family.parameters.map((_, slot) =>
      slot < firstInput || usedSlots.has(slot) ? write.local(slot) : undefined,
    )
    const forSomeInputs = (kind: 'happens' | 'enabled'): Code =>
      inputs.reduceRight(
        (body, type, i) => (args[firstInput + i] ? write.quantify('some', firstInput + i, [type], body) : body),
        write.and([isReady, { kind, family, args, at: syntax.at }]),
      )
    declareRuleName(this.site, syntax.name, forSomeInputs('happens'), forSomeInputs('enabled'))
  }
}

function narrator(
  { path, parameters: { length: firstInput } }: Scope,
  parameters: readonly TypedName[],
): EventFamily['narrate'] {
  return (args) => {
    const inputs = parameters.map(({ name }, i) => `${name} = ${args[i]}`).slice(firstInput)
    return `${written(path, args.slice(0, firstInput))} ${inputs.length > 0 ? `reads ${inputs.join(', ')}` : 'scans'}`
  }
}
