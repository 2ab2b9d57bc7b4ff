import { isDeepStrictEqual } from 'node:util'
import { abridged } from '../base/wording.js'

/** The certificate does not prove what it says. */
export class Rejection extends Error {}

/** The check was cut short, which says nothing about the certificate. */
export class CheckStopped extends Error {}

/** Does `work`, and says of any rejection which part of the certificate it concerns. */
export function concerning<Result>(part: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw error instanceof Rejection ? new Rejection(`${part}: ${error.message}`) : error
  }
}

export function expectSame(what: string, stated: unknown, derived: unknown): void {
  if (isDeepStrictEqual(stated, derived)) return
  const shown = (value: unknown): string => abridged(JSON.stringify(value), 200)
  throw new Rejection(`${what} is given as ${shown(stated)}, but comes out as ${shown(derived)}`)
}
