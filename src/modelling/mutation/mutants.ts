import type { Source, Span } from '../../base/diagnostic.js'
import { singleSpaced } from '../../base/wording.js'
import type { TransitionSyntax } from '../../language/notation-syntax.js'
import { parseMachine } from '../../language/parsing/parser.js'
import { Problems } from '../../language/problems.js'
import { textAt } from '../../language/snippet.js'
import type { Comparison, Declaration, Expression, Statement } from '../../language/syntax.js'
import { type Sites, sitesOf, subexpressions } from './sites.js'

/** A machine's text with one small change. */
export interface Mutant {
  /** Says what changes and in which declaration, with no line number, so that it outlasts edits elsewhere. */
  readonly name: string
  readonly at: Span
  text(): string
}

interface Edit {
  readonly at: Span
  readonly text: string
}

interface Change {
  readonly wording: string
  /** In the order of the text. */
  readonly edits: readonly Edit[]
}

/** An order is moved by one, since that is the usual slip, and its opposite is covered by negation. */
const FLIPPED: Readonly<Record<Comparison, Comparison>> = {
  '==': '!=',
  '!=': '==',
  '<': '<=',
  '<=': '<',
  '>': '>=',
  '>=': '>',
}

/** All the mutants of one file. What it imports is left alone. */
export function mutantsOf(source: Source): Mutant[] {
  const { declarations } = parseMachine(source, new Problems())
  const everySite = sitesOf(declarations)
  const named = [
    ...everySite.flatMap((sites) =>
      changesIn(sites, declarations).map(({ wording, edits }) => ({ wording: `${sites.owner}: ${wording}`, edits })),
    ),
    ...freezes(everySite.flatMap(({ effects }) => effects)),
  ]
  const uses = new Map<string, number>()
  return named.map(({ wording, edits }) => {
    const use = (uses.get(wording) ?? 0) + 1
    uses.set(wording, use)
    return {
      name: use === 1 ? wording : `${wording} (${use})`,
      at: edits[0].at,
      text: () =>
        edits.reduceRight((all, { at, text }) => all.slice(0, at.start) + text + all.slice(at.end), source.text),
    }
  })
}

function changesIn(sites: Sites, declarations: readonly Declaration[]): Change[] {
  const { guards, conditions, values, effects, transitions, definition } = sites
  const expressions = [...guards, ...conditions, ...values].flatMap(subexpressions)
  const spans = [...effects, ...expressions].map(({ at }) => at)
  return [
    ...guards.flatMap((guard) => [...drops(guard), negation(guard)]),
    ...conditions.map(negation),
    ...(definition ? [...falsehood(definition), ...swap(definition, declarations)] : []),
    ...expressions.flatMap((expression) => slips(expression, spans)),
    ...effects.map(({ at }) => replacing(at, '', `delete ${quoted(at)}`)),
    ...transitions.map(disabling),
  ]
}

function quoted(at: Span): string {
  return `\`${singleSpaced(textAt(at))}\``
}

function replacing(at: Span, text: string, wording: string): Change {
  return { wording, edits: [{ at, text }] }
}

/** The whole guard, and each of several conditions that it joins with `and`. */
function drops(guard: Expression): Change[] {
  const clauses = guard.kind === 'logic' && guard.operator === 'and' ? guard.operands : []
  return [guard, ...clauses].map(({ at }) => replacing(at, 'true', `drop ${quoted(at)}`))
}

function negation({ at }: Expression): Change {
  return replacing(at, `not (${textAt(at)})`, `negate ${quoted(at)}`)
}

function falsehood(body: Expression): Change[] {
  const isCondition =
    ['logic', 'not', 'comparison', 'membership'].includes(body.kind) ||
    (body.kind === 'quantifier' && (body.quantifier === 'all' || body.quantifier === 'some'))
  return isCondition ? [replacing(body.at, 'false', 'make it false')] : []
}

/** Where a definition names just two members of an enumeration, such as two priorities, they change places. */
function swap(body: Expression, declarations: readonly Declaration[]): Change[] {
  const names = subexpressions(body).flatMap((each) => (each.kind === 'reference' ? each.name : []))
  return declarations.flatMap((declaration) => {
    if (declaration.kind !== 'enumeration') return []
    const uses = names.filter(({ text }) => declaration.members.some((member) => member.text === text))
    const [one, other, third] = new Set(uses.map(({ text }) => text))
    if (other === undefined || third !== undefined) return []
    const edits = uses.map(({ at, text }) => ({ at, text: text === one ? other : one }))
    return { wording: `swap \`${one}\` and \`${other}\``, edits: edits.sort((a, b) => a.at.start - b.at.start) }
  })
}

/** `spans` has the outer ones first, and gives a literal some text around it to be known by. */
function slips(expression: Expression, spans: readonly Span[]): Change[] {
  const { at } = expression
  const changeTo = (value: number | boolean): Change => {
    const around = spans.findLast((span) => span !== at && span.start <= at.start && at.end <= span.end)
    return replacing(at, String(value), `change ${textAt(at)} to ${value}${around ? ` in ${quoted(around)}` : ''}`)
  }
  switch (expression.kind) {
    case 'comparison': {
      const flipped = FLIPPED[expression.operator]
      return [replacing(expression.operatorAt, flipped, `use \`${flipped}\` in ${quoted(at)}`)]
    }
    case 'number':
      return [expression.value + 1, expression.value - 1].filter((value) => value >= 0).map(changeTo)
    case 'boolean':
      return [changeTo(!expression.value)]
    default:
      return []
  }
}

function disabling({ at, guard }: TransitionSyntax): Change {
  const wording = `delete ${quoted(at)}`
  return guard ? replacing(guard.at, 'false', wording) : replacing(at, `${textAt(at)} when false`, wording)
}

/** For a variable that is assigned in several places, the deletion of them all. */
function freezes(effects: readonly Statement[]): Change[] {
  const deletions = new Map<string, Edit[]>()
  for (const effect of effects) {
    if (effect.kind !== 'assign') continue
    const { text } = effect.target.name
    deletions.set(text, [...(deletions.get(text) ?? []), { at: effect.at, text: '' }])
  }
  return [...deletions].flatMap(([name, edits]) => (edits.length > 1 ? { wording: `${name}: freeze it`, edits } : []))
}
