import { inputError, type Source, type Span } from '../../base/diagnostic.js'
import { parseMachine } from '../../language/parsing/parser.js'
import { Problems } from '../../language/problems.js'
import type * as Syntax from '../../language/syntax.js'
import { CALCULATIONS, MAX_VALUES, outsideFragment, type Value } from './values.js'

/** `plus`, and the open constant too if `isOpen`. */
export interface Amount {
  readonly isOpen: boolean
  readonly plus: number
}

/** The values of a type. Only its upper end may be open. */
export interface Domain extends Amount {
  readonly min: number
  readonly at: Span
}

export interface RowVariable {
  readonly kind: 'variable'
  readonly name: string
  /** Its component's first. At most one is open, and that one is the row. */
  readonly indices: readonly Domain[]
  readonly type: Domain
  readonly syntax: Syntax.VariableSyntax
  readonly scope: Scope
}

interface Callable<Kind, Written> {
  readonly kind: Kind
  /** Its component's first. */
  readonly parameters: readonly Domain[]
  readonly syntax: Written
  readonly scope: Scope
}

export type RowEvent = Callable<'event', Syntax.EventSyntax>

export type Meaning =
  | { readonly kind: 'constant'; readonly amount: Amount }
  | { readonly kind: 'type'; readonly domain: Domain }
  | { readonly kind: 'local'; readonly value: Value }
  /** The index of the component around it, by its place among them. */
  | { readonly kind: 'index'; readonly place: number }
  | { readonly kind: 'component'; readonly scope: Scope }
  | RowVariable
  | Callable<'definition', Syntax.DefinitionSyntax>
  | RowEvent

/** The names that have been declared at some point of the text, and the indices of the component that it is in. */
export interface Scope {
  readonly names: ReadonlyMap<string, Meaning>
  readonly indices: readonly Domain[]
}

export interface ScopedCondition {
  readonly condition: Syntax.Expression
  readonly scope: Scope
}

/** A machine's declarations, with one constant left open. Its text must already have passed the checker. */
export class RowMachine {
  readonly variables: RowVariable[] = []
  readonly events: RowEvent[] = []
  readonly inits: ScopedCondition[] = []
  readonly ends: ScopedCondition[] = []
  readonly scope: Scope
  /** The type that numbers the participants. */
  readonly row: Domain

  /** `constants` are those that the case replaces. */
  constructor(
    source: Source,
    private readonly open: string,
    private readonly constants: ReadonlyMap<string, { readonly value: number }>,
  ) {
    this.scope = this.#declareAll(parseMachine(source, new Problems()).declarations, { names: new Map(), indices: [] })
    const [row, ...others] = this.variables.flatMap(({ indices }) => indices.filter(({ isOpen }) => isOpen))
    if (!row) {
      const fix = 'name the constant that sets how many participants there are'
      throw inputError(`no variable or component is indexed by a range that ends at \`${open}\``, { fix })
    }
    const other = others.find(({ min, plus }) => min !== row.min || plus !== row.plus)
    if (other) throw outsideFragment('this is a second row, with other ends', other.at, 'index all by one type')
    this.row = row
    for (const variable of this.variables) this.#checkShape(variable)
  }

  /** The open constant, less the number of participants. */
  get shift(): number {
    return this.row.min - this.row.plus - 1
  }

  domain(syntax: Syntax.TypeSyntax, names: Scope['names']): Domain {
    const { at } = syntax
    if (syntax.kind === 'named') {
      const meaning = names.get(syntax.reference.name.text)
      return meaning?.kind === 'type' ? meaning.domain : { min: 0, isOpen: false, plus: 1, at }
    }
    const [min, max] = [syntax.min, syntax.max].map((end) => this.#amount(end, names))
    if (min.isOpen) throw outsideFragment(`this range begins at \`${this.open}\``, at, 'let it only end there')
    return { min: min.plus, ...max, at }
  }

  #checkShape({ indices, type, syntax: { name } }: RowVariable): void {
    const rows = indices.filter(({ isOpen }) => isOpen).length
    if (rows > 1) throw outsideFragment('this variable has a cell for each pair of participants', name.at)
    if (!type.isOpen) return
    if (rows > 0) throw outsideFragment("each participant's values would grow with their number", name.at)
    if (type.plus === this.row.plus && [this.row.min, this.row.min - 1].includes(type.min)) return
    const fix = 'give it the type of the row, or that with one lower value for "nobody"'
    throw outsideFragment("this variable's range grows with the row, but differs from it", name.at, fix)
  }

  #declareAll(declarations: readonly Syntax.Declaration[], outer: Scope, component?: string): Scope {
    let scope = outer
    for (const syntax of declarations) {
      if (component !== undefined && !['var', 'def', 'event', 'init', 'end'].includes(syntax.kind)) {
        throw outsideFragment('a component holds more than `var`, `def`, `event`, `init` and `end`', syntax.at)
      }
      scope = { ...scope, names: new Map([...scope.names, ...this.#declare(syntax, scope, component)]) }
    }
    return scope
  }

  #declare(syntax: Syntax.Declaration, scope: Scope, component?: string): [string, Meaning][] {
    const { names, indices } = scope
    const domains = (types: readonly Syntax.TypeSyntax[]): Domain[] => [
      ...indices,
      ...types.map((type) => this.domain(type, names)),
    ]
    switch (syntax.kind) {
      case 'const': {
        const { text } = syntax.name
        const plus = text === this.open ? 0 : this.constants.get(text)?.value
        const amount = plus === undefined ? this.#amount(syntax.value, names) : { isOpen: text === this.open, plus }
        return [[text, { kind: 'constant', amount }]]
      }
      case 'type': {
        const lone = syntax.type.kind === 'named' ? syntax.type.reference.name : undefined
        if (lone && lone.text !== 'bool' && !names.has(lone.text)) return enumeration(syntax.name, [lone])
        return [[syntax.name.text, { kind: 'type', domain: this.domain(syntax.type, names) }]]
      }
      case 'enumeration':
        return enumeration(syntax.name, syntax.members)
      case 'var': {
        const name = component === undefined ? syntax.name.text : `${component}.${syntax.name.text}`
        const type = this.domain(syntax.type, names)
        const variable = { kind: 'variable', name, indices: domains(syntax.indices), type, syntax, scope } as const
        this.variables.push(variable)
        return [[syntax.name.text, variable]]
      }
      case 'def': {
        const parameters = domains(syntax.parameters.map(({ type }) => type))
        return [[syntax.name.text, { kind: 'definition', parameters, syntax, scope }]]
      }
      case 'event': {
        const parameters = domains(syntax.parameters.map(({ type }) => type))
        const event = { kind: 'event', parameters, syntax, scope } as const
        this.events.push(event)
        return [[syntax.name.text, event]]
      }
      case 'init':
      case 'end':
        this[syntax.kind === 'init' ? 'inits' : 'ends'].push({ condition: syntax.condition, scope })
        return []
      case 'component': {
        const own = syntax.instances.flatMap(({ name }, place): [string, Meaning][] =>
          name ? [[name.text, { kind: 'index', place }]] : [],
        )
        const inner = { names: new Map(names), indices: domains(syntax.instances.map(({ type }) => type)) }
        // Its own text may name other instances, whose names are those declared in it in the end.
        const meaning: { kind: 'component'; scope: Scope } = { kind: 'component', scope: inner }
        for (const [name, named] of [[syntax.name.text, meaning] as const, ...own]) inner.names.set(name, named)
        meaning.scope = this.#declareAll(syntax.declarations, inner, syntax.name.text)
        return [[syntax.name.text, meaning]]
      }
      default:
        throw outsideFragment(`\`${syntax.kind}\` is not among the declarations that can be used`, syntax.at)
    }
  }

  #amount(expression: Syntax.Expression, names: Scope['names']): Amount {
    const refusal = (): Error =>
      outsideFragment(`this is neither plain arithmetic nor \`${this.open}\` plus or minus a number`, expression.at)
    if (expression.kind === 'number') return { isOpen: false, plus: expression.value }
    if (expression.kind === 'negate') {
      const { isOpen, plus } = this.#amount(expression.operand, names)
      if (!isOpen) return { isOpen, plus: 0 - plus }
    }
    const meaning = expression.kind === 'reference' ? names.get(expression.name.text) : undefined
    if (meaning?.kind === 'constant') return meaning.amount
    if (expression.kind !== 'arithmetic') throw refusal()
    return expression.rest.reduce(
      (left, { operator, operand }) => {
        const right = this.#amount(operand, names)
        const isOpen = left.isOpen || right.isOpen
        const isOffset = operator === '+' ? !(left.isOpen && right.isOpen) : operator === '-' && !right.isOpen
        if (isOpen && !isOffset) throw refusal()
        return { isOpen, plus: CALCULATIONS[operator](left.plus, right.plus) }
      },
      this.#amount(expression.first, names),
    )
  }
}

function enumeration(name: Syntax.Name, members: readonly Syntax.Name[]): [string, Meaning][] {
  return [
    [name.text, { kind: 'type', domain: { min: 0, isOpen: false, plus: members.length - 1, at: name.at } }],
    ...members.map(({ text }, plus): [string, Meaning] => [
      text,
      { kind: 'constant', amount: { isOpen: false, plus } },
    ]),
  ]
}

/** The values of a type with two fixed ends. */
export function membersOf({ min, plus: max, at }: Pick<Domain, 'min' | 'plus' | 'at'>): number[] {
  if (max - min >= MAX_VALUES) throw outsideFragment(`this type has more values than the limit of ${MAX_VALUES}`, at)
  return Array.from({ length: Math.max(0, max - min + 1) }, (_, i) => min + i)
}
