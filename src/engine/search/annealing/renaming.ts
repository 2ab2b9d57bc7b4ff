import type { Random } from '../../../base/random.js'
import type { Dynamics } from '../../../logic/system.js'

/** The events of one declaration. They are in the order of their arguments, with the last changing fastest. */
interface Family {
  /** For each parameter: its least and greatest value, and how far apart events lie that differ in it by one. */
  readonly min: number[]
  readonly max: number[]
  readonly stride: number[]
}

/** Exchanges two names, such as two files, wherever they are arguments. Parameters of one range count as one type. */
export class Renaming {
  readonly #events: Dynamics['events']
  readonly #familyOf: (Family | undefined)[]
  #min = 0
  #max = 0
  #one = 0
  #other = 0

  constructor({ events }: Dynamics) {
    const families = new Map<number, Family & { count: number }>()
    const members = events.map(({ origin }) => {
      if (!origin?.args.length) return undefined
      const { args } = origin
      const family = families.get(origin.family) ?? { min: [...args], max: [...args], stride: [], count: 0 }
      families.set(origin.family, family)
      for (let i = 0; i < args.length; i++) family.max[i] = Math.max(family.max[i], args[i])
      family.count++
      return family
    })
    for (const { min, max, stride } of families.values()) {
      for (let i = min.length - 1, size = 1; i >= 0; size *= max[i] - min[i] + 1, i--) stride[i] = size
    }
    this.#events = events
    // A reduction may have dropped some of a family's events, and then the strides do not hold.
    this.#familyOf = members.map((family) =>
      family && family.count === family.stride[0] * (family.max[0] - family.min[0] + 1) ? family : undefined,
    )
  }

  /** Chooses an argument of the event, and another value to exchange it with. False if there is none. */
  chooseFor(event: number, random: Random): boolean {
    const family = this.#familyOf[event]
    const args = this.#events[event].origin?.args
    if (!family || !args) return false
    const parameter = random.below(args.length)
    this.#min = family.min[parameter]
    this.#max = family.max[parameter]
    this.#one = args[parameter]
    this.#other = this.#min + random.below(this.#max - this.#min + 1)
    return this.#one !== this.#other
  }

  /** Whether an event has the chosen argument. */
  concerns(event: number): boolean {
    const family = this.#familyOf[event]
    const args = this.#events[event].origin?.args
    if (!family || !args) return false
    for (let i = 0; i < args.length; i++) {
      if (args[i] === this.#one && family.min[i] === this.#min && family.max[i] === this.#max) return true
    }
    return false
  }

  /** The event under the chosen exchange. */
  of(event: number): number {
    const family = this.#familyOf[event]
    const args = this.#events[event].origin?.args
    if (!family || !args) return event
    let renamed = event
    for (let i = 0; i < args.length; i++) {
      if (args[i] !== this.#one && args[i] !== this.#other) continue
      if (family.min[i] !== this.#min || family.max[i] !== this.#max) continue
      renamed += (this.#one + this.#other - 2 * args[i]) * family.stride[i]
    }
    return renamed
  }
}
