import { combinations } from '../../base/collections.js'
import type { Span } from '../../base/diagnostic.js'
import { LAST, LEAD, type Marker, type Position, type Positions } from './positions.js'
import { type Amount, type Domain, membersOf, type RowMachine, type RowVariable } from './row-machine.js'
import { outsideFragment, positionOf, type Value, Values } from './values.js'
import type { Track, WordSet } from './word-sets.js'

/** One part of a letter: a cell that is shared, or that each participant has. */
export interface Field {
  /** With `_` for the participant: `seen[_][1]`. Indices and values are numbers, as in a cell. */
  readonly name: string
  /** A `pointer` is a shared cell that names a participant, and is 1 in that one's letter. */
  readonly kind: 'shared' | 'own' | 'pointer' | 'pointer-or-nobody'
  readonly values: readonly number[]
  /** The next track holds its value after a step. */
  readonly track: Track
}

/** A variable, with every index chosen but the participant. */
export interface VariableField extends Field {
  readonly variable: RowVariable
  readonly indices: readonly (number | undefined)[]
}

/** The state: what each field holds at a position. Only an `own` field looks at the position. */
export type Store = (field: VariableField, position: Position) => Value

/** Some values of a type: one, or with a `marker` all those that number a participant. */
export interface Candidate {
  readonly value: Value
  readonly when: WordSet
  readonly marker?: Marker & { readonly track: Track }
}

export const SHARED: Position = { base: LEAD, offset: 0 }

const MAX_CHOICES = 4096

/** How a machine's cells and types lie in a word. */
export class Row extends Values {
  readonly fields: readonly VariableField[]

  constructor(
    sets: Positions,
    readonly machine: RowMachine,
  ) {
    super(sets)
    this.fields = machine.variables.flatMap((variable) => {
      const { name, type, syntax } = variable
      const choices = variable.indices.map((index) => (index.isOpen ? [undefined] : membersOf(index)))
      return limited<number | undefined>(choices, syntax.name.at).map((indices) => {
        const pointer = type.min < machine.row.min ? 'pointer-or-nobody' : 'pointer'
        const kind = type.isOpen ? pointer : indices.includes(undefined) ? 'own' : 'shared'
        const fullName = name + indices.map((index) => `[${index ?? '_'}]`).join('')
        return { ...this.newField(fullName, kind, type.isOpen ? [0, 1] : membersOf(type)), variable, indices }
      })
    })
  }

  newField(name: string, kind: Field['kind'], values: readonly number[]): Field {
    const track = this.sets.newTrack(values.length)
    this.sets.newTrack(values.length)
    return { name, kind, values, track }
  }

  /** What the word says of a field, before a step or after it. */
  stored(field: Field, position: Position, isAfter = false): Value {
    const track = field.track + Number(isAfter)
    if (isPointer(field)) return this.numberAt(markerOf(field, isAfter))
    const place = field.kind === 'own' ? position : SHARED
    return this.joined(
      field.values.map((offset, i) => ({ base: LEAD, offset, when: this.sets.hasAt(place, track, i) })),
    )
  }

  /** The number of the participant at a marker. */
  numberAt(base: Marker): Value {
    return this.of({ base, offset: this.machine.row.min - 1 })
  }

  amount({ isOpen, plus }: Amount): Value {
    return isOpen ? this.of({ base: LAST, offset: this.machine.shift + plus }) : this.constant(plus)
  }

  contains(domain: Domain, value: Value, at: Span): WordSet {
    const least = this.constant(domain.min)
    return this.sets.and(this.compare(value, '>=', least, at), this.compare(value, '<=', this.amount(domain), at))
  }

  /** A position or a count that is put into a fixed type becomes a plain number, fit for any arithmetic. */
  narrowed(domain: Domain, value: Value, at: Span): Value {
    if (domain.isOpen || value.every(({ base }) => base === LEAD)) return value
    const members = membersOf(domain).map((member) => this.constant(member))
    return this.joined(members.flatMap((member) => this.within(this.compare(value, '==', member, at), member)))
  }

  /** The values of a type in rising order. An open one may reach beyond the row at either end. */
  candidates(domain: Domain): Candidate[] {
    const { at, min } = domain
    const { row } = this.machine
    if (!domain.isOpen) return membersOf(domain).map((value) => ({ value: this.constant(value), when: this.sets.all }))
    const marker = this.sets.newMarker()
    return [
      ...membersOf({ min, plus: row.min - 1, at }).map((value) => ({ value: this.constant(value) })),
      { value: this.numberAt(marker), marker },
      ...membersOf({ min: row.plus + 1, plus: domain.plus, at }).map((plus) => ({
        value: this.amount({ isOpen: true, plus }),
      })),
    ].map((candidate) => ({ ...candidate, when: this.contains(domain, candidate.value, at) }))
  }

  /** Every choice of arguments, with the tracks that hold those among the participants. */
  tuples(domains: readonly Domain[], at: Span): { args: Value[]; when: WordSet; tracks: Track[] }[] {
    const choices = domains.map((domain) => this.candidates(domain))
    return limited(choices, at).map((chosen) => ({
      args: chosen.map(({ value }) => value),
      when: this.sets.and(...chosen.map(({ when }) => when)),
      tracks: chosen.flatMap(({ marker }) => marker?.track ?? []),
    }))
  }

  /** The places that some indices may mean, each with the words in which they do. */
  places(variable: RowVariable, indices: readonly Value[], at: Span): Place[] {
    const participant = indices.find((_, i) => variable.indices[i].isOpen)
    return this.fields
      .filter((field) => field.variable === variable)
      .flatMap((field) => {
        const matches = field.indices.flatMap((index, i) =>
          index === undefined ? [] : this.compare(indices[i], '==', this.constant(index), at),
        )
        if (!participant) return [{ field, position: SHARED, when: this.sets.and(...matches) }]
        return participant.map((part) => {
          const { base, offset } = positionOf(part, at)
          const position = { base, offset: offset - this.machine.row.min + 1 }
          return { field, position, when: this.sets.and(part.when, ...matches) }
        })
      })
      .filter(({ when }) => when !== this.sets.none)
  }
}

export interface Place {
  readonly field: VariableField
  readonly position: Position
  readonly when: WordSet
}

export function isPointer({ kind }: Field): boolean {
  return kind === 'pointer' || kind === 'pointer-or-nobody'
}

export function markerOf({ kind, track }: Field, isAfter: boolean): Marker & { readonly track: Track } {
  return { track: track + Number(isAfter), mayLead: kind === 'pointer-or-nobody' }
}

function limited<Member>(choices: readonly (readonly Member[])[], at: Span): Member[][] {
  if (choices.reduce((count, { length }) => count * length, 1) <= MAX_CHOICES) return combinations(choices)
  throw outsideFragment(`this has more choices of indices or arguments than the limit of ${MAX_CHOICES}`, at)
}
