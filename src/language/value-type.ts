import { tick } from '../base/checkpoint.js'
import type { Range } from '../logic/term.js'

/** A value as people and scripts see it: a member of an enumeration, a number or a boolean. */
export type Value = string | number | boolean

/** In a cell, a boolean is 0 or 1, and a member of an enumeration is its position. */
export type ValueType =
  | { readonly kind: 'bool' }
  | { readonly kind: 'integer'; readonly min: number; readonly max: number }
  | { readonly kind: 'enumeration'; readonly name: string; readonly members: readonly string[] }

export function showValue(type: ValueType, value: number): Value {
  if (type.kind === 'bool') return value !== 0
  return type.kind === 'integer' ? value : type.members[value]
}

/** As a machine would write it: `bool`, `0..3`, `Entry`. */
export function showType(type: ValueType): string {
  if (type.kind === 'bool') return 'bool'
  return type.kind === 'integer' ? `${type.min}..${type.max}` : type.name
}

export function rangeOf(type: ValueType): Range {
  if (type.kind === 'integer') return type
  return { min: 0, max: type.kind === 'bool' ? 1 : type.members.length - 1 }
}

export function sizeOf(type: ValueType): number {
  const { min, max } = rangeOf(type)
  return Math.max(0, max - min + 1)
}

export function contains(type: ValueType, value: number): boolean {
  const { min, max } = rangeOf(type)
  return min <= value && value <= max
}

export function countTuples(types: readonly ValueType[]): number {
  return types.some((type) => sizeOf(type) === 0) ? 0 : types.reduce((count, type) => count * sizeOf(type), 1)
}

/** Tuples are numbered from 0, with the last value changing fastest. */
export function positionOf(types: readonly ValueType[], tuple: readonly number[]): number {
  return types.reduce((position, type, i) => position * sizeOf(type) + tuple[i] - rangeOf(type).min, 0)
}

export function tupleAt(types: readonly ValueType[], position: number): number[] {
  tick()
  const tuple = types.map((type) => rangeOf(type).min)
  for (let i = types.length - 1, rest = position; i >= 0; i--) {
    const size = sizeOf(types[i])
    tuple[i] += rest % size
    rest = Math.floor(rest / size)
  }
  return tuple
}

export function allTuples(types: readonly ValueType[]): number[][] {
  return Array.from({ length: countTuples(types) }, (_, position) => tupleAt(types, position))
}

export function integers(min: number, max: number): ValueType {
  return { kind: 'integer', min, max }
}

/** The positions of the tuples that agree with `pattern`, in which `undefined` agrees with anything. */
export function positionsMatching(types: readonly ValueType[], pattern: readonly (number | undefined)[]): number[] {
  if (countTuples(types) === 0) return []
  return types.reduce(
    (positions, type, i) => {
      const size = sizeOf(type)
      const wanted = pattern[i]
      if (wanted !== undefined && !contains(type, wanted)) return []
      const offsets = wanted === undefined ? [...Array(size).keys()] : [wanted - rangeOf(type).min]
      return positions.flatMap((position) => offsets.map((offset) => position * size + offset))
    },
    [0],
  )
}
