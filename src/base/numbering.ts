import { tick } from './checkpoint.js'

/** Gives each different value the next free number. */
export class Numbering<Value> {
  readonly values: Value[] = []
  readonly #numbers = new Map<string | number, number>()

  numberOf(key: string | number, value: Value): number {
    tick()
    const known = this.#numbers.get(key)
    if (known !== undefined) return known
    this.#numbers.set(key, this.values.length)
    return this.values.push(value) - 1
  }
}
