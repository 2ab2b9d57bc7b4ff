import { counted, someOf } from '../../base/wording.js'
import { showType } from '../../language/value-type.js'
import type { Declaration, Machine } from '../../machine/machine.js'
import type { Cell, Text } from '../document.js'
import type { Material, Model } from '../material.js'
import type { Outline } from '../outline.js'
import { code, joined, prose, words } from '../text.js'
import { say } from '../wording.js'
import { validationSentence } from './assumptions.js'

const LONGEST_RULE = 320
const MOST_RULE_LINES = 12

export function writeModel(outline: Outline, material: Material): void {
  const { models, examiner } = material
  outline.section('model')
  for (const model of models) {
    if (models.length > 1) outline.subheading(say('model.heading', { machine: model.machine.name }))
    describeMachine(outline, model)
    describeValidation(outline, model, material)
  }
  outline.form(['model.validation_field', examiner.validation])
}

function describeMachine(outline: Outline, { machine, picture }: Model): void {
  const { name, doc, declarations, constants } = machine
  const ofKind = (...kinds: Declaration['kind'][]): Declaration[] =>
    declarations.filter(({ kind }) => kinds.includes(kind))
  const settings = [...constants].map(([constant, value]) => `${constant} = ${value}`)
  outline.paragraph(
    say('model.opening', { machine: name }),
    doc ? say('model.author_says', { doc: prose(doc, undefined, 3000) }) : [],
    settings.length > 0 ? say('model.constants', { settings: someOf(settings, 20) }) : [],
  )
  const variables = ofKind('var', 'states', 'channel', 'timer').map((variable) => variableRow(variable, declarations))
  if (variables.length > 0) outline.say('model.variables')
  outline.table('model.variables_head', [0.28, 0.72], variables)
  const events = ofKind('event', 'rule').map((event) => eventRow(event, machine))
  if (events.length > 0) outline.say('model.events')
  outline.table('model.events_head', [0.36, 0.64], events)
  const terms = ofKind('def', 'init', 'on', 'end').map((term) =>
    joined([ruleOf(term), term.doc ? prose(term.doc) : []]),
  )
  outline.list(say('model.terms'), terms, 20)
  if (!picture) {
    outline.say('model.too_large')
    return
  }
  const hasLoops = picture.diagram.edges.some(({ from, to }) => from === to)
  const caption = say('model.picture', { machine: name, states: counted(picture.diagram.nodes.length, 'state') })
  outline.figure(picture.drawing, caption, hasLoops ? say('common.loops_left_out') : [])
}

function ruleOf({ at: { source, start, end } }: Declaration): Text {
  return code(source.text.slice(start, end), LONGEST_RULE)
}

/** In the lines in which its author wrote it. */
function ruleLines({ at: { source, start, end } }: Declaration): Cell {
  const lines = source.text
    .slice(start, end)
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== '')
  const indented = (line: string): string =>
    line.replaceAll('\t', '  ').replace(/^ +/, (spaces) => '\u00a0'.repeat(Math.min(spaces.length, 12)))
  const shown = lines.slice(0, MOST_RULE_LINES).map((line) => words(indented(line), 'code', LONGEST_RULE))
  return lines.length > MOST_RULE_LINES ? [...shown, say('model.rule_cut')] : shown
}

function variableRow(variable: Declaration, declarations: readonly Declaration[]): Cell[] {
  const { name, type, doc, parameters } = variable
  const indices = parameters.map((parameter) => `[${showType(parameter.type)}]`).join('')
  const typeDoc = type?.kind === 'enumeration' ? declarations.find((each) => each.name === type.name)?.doc : undefined
  const docs = [doc, typeDoc === doc ? undefined : typeDoc].flatMap((text) =>
    text ? [prose(text.replace(/\{(\w+)\}/g, '$1'))] : [],
  )
  return [[code(name + indices)], [valuesPhrase(variable), ...docs]]
}

function valuesPhrase(variable: Declaration): Text {
  const { type } = variable
  if (!type) return ruleOf(variable)
  if (type.kind === 'enumeration') return say('model.one_of', { members: someOf(type.members, 20) })
  return type.kind === 'bool' ? say('model.yes_or_no') : say('model.number', { min: type.min, max: type.max })
}

function eventRow(event: Declaration, { events }: Machine): Cell[] {
  const narratives = new Set(
    events.filter(({ family }) => family === event.name).map(({ name, narrative }) => narrative ?? name),
  )
  const [first = event.name] = narratives
  const others = narratives.size > 1 ? [say('model.and_the_like', { count: narratives.size - 1 })] : []
  return [[prose(first, 'strong'), ...others, ...(event.doc ? [prose(event.doc)] : [])], ruleLines(event)]
}

function describeValidation(outline: Outline, model: Model, material: Material): void {
  const { sources = [], traces = [], failed = null } = model.validation ?? {}
  outline.list(
    say('model.sources'),
    sources.map((source) => prose(source)),
  )
  outline.paragraph(validationSentence(model, material), traces.length > 0 ? say('model.tests') : [])
  const failures = new Map(failed?.map(({ trace, message }) => [trace, message]))
  const rows = traces
    .toSorted((a, b) => Number(failures.has(b)) - Number(failures.has(a)))
    .map((trace): Cell[] => {
      const failure = failures.get(trace)
      const outcome = failure ? say('model.failed', { failure }) : say(failed ? 'model.passed' : 'model.not_run')
      return [[prose(trace.why)], [say(`model.must_be_${trace.expected}`)], [outcome]]
    })
  outline.table('model.tests_head', [0.68, 0.16, 0.16], rows)
}
