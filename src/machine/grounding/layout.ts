import { append } from '../../base/collections.js'
import { cellName, dotted, type Program, showTuple, typesOf, written } from '../../language/program.js'
import { allTuples, rangeOf } from '../../language/value-type.js'
import type { Term } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import type { GroundEvent, MachineCell } from '../machine.js'
import type { ComponentInstance, MachineChannel, Message, Party } from '../structure.js'
import type { Mark } from './marks.js'
import { instanceOf } from './symbolic-execution.js'

export function cellsOf({ variables }: Program): MachineCell[] {
  return variables.flatMap((variable, index) => {
    const { type } = variable
    const { min, max } = rangeOf(type)
    return allTuples(variable.indices).map((indices) => ({
      name: cellName(variable, indices),
      type,
      min,
      max,
      origin: { variable: index, indices },
    }))
  })
}

export function channelsOf({ channels }: Program): MachineChannel[] {
  return channels.flatMap(({ path, fields, disciplines, sizes, length, discipline, size }) =>
    allTuples(length.indices).map((tuple, position) => ({
      name: written(path, showTuple(length.indices, tuple)),
      family: dotted(path),
      fields,
      disciplines,
      sizes: { min: sizes.min, max: sizes.max },
      lengthCell: length.firstCell + position,
      disciplineCell: discipline && discipline.firstCell + position,
      sizeCell: size && size.firstCell + position,
    })),
  )
}

export function instancesOf(program: Program, events: readonly GroundEvent[]): ComponentInstance[] {
  const instances = program.components.flatMap(({ path, indices, outer }) =>
    allTuples(indices).map((tuple) => ({
      name: written(path, showTuple(indices, tuple)),
      family: dotted(path),
      outer: instanceOf(outer, tuple),
      cells: [] as number[],
      events: [] as number[],
    })),
  )
  for (const { component, indices, firstCell } of program.variables.filter((variable) => variable.component)) {
    for (const [i, tuple] of allTuples(indices).entries())
      instances[instanceOf(component, tuple) ?? 0].cells.push(firstCell + i)
  }
  for (const [event, { parties = [] }] of events.entries())
    for (const { instance } of parties) instances[instance].events.push(event)
  return instances
}

/** Who takes part in an event, beginning with `owner`, whose guard is `allowed`. */
export function partiesOf(terms: Terms, marks: readonly Mark[], owner: number | undefined, allowed: Term): Party[] {
  if (owner === undefined && marks.length === 0) return []
  const needs = new Map<number, Term[]>(owner === undefined ? [] : [[owner, [allowed]]])
  const cascade = marks.findIndex(({ kind }) => kind === 'delivery')
  for (const mark of cascade < 0 ? marks : marks.slice(0, cascade)) {
    if (mark.kind !== 'requirement' || mark.instance === undefined || mark.subject) continue
    append(needs, mark.instance, terms.implies(mark.condition, mark.holds))
  }
  return [...needs].map(([instance, conditions]) => ({ instance, ready: terms.and(conditions) }))
}

/** `channelAt` finds a channel by the cell of its length. */
export function messagesOf(
  marks: readonly Mark[],
  channels: readonly MachineChannel[],
  channelAt: ReadonlyMap<number, number>,
): Message[] {
  return marks.flatMap((mark): Message[] => {
    const { condition } = mark
    if (mark.kind === 'delivery') {
      const { procedure, args, emitter } = mark.emission
      const values = typesOf(procedure.parameters).map((type, i) => ({ type, term: args[i] }))
      return [{ kind: 'signal', signal: procedure.name, emitter, instance: mark.instance, condition, values }]
    }
    if (mark.kind !== 'requirement' || !mark.subject || mark.subject.role === 'count') return []
    const { role: kind, cell, values: args } = mark.subject
    const channel = channelAt.get(cell) ?? 0
    const values = channels[channel].fields.map(({ type }, i) => ({ type, term: args[i] }))
    return [{ kind, channel, possible: mark.holds, instance: mark.instance, condition, values }]
  })
}
