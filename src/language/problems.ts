import { type Diagnostic, InputError, offsetOf, type Span } from '../base/diagnostic.js'
import { LIMITS } from './limits.js'

/** Gathers errors and warnings, so that one run reports all that it can find. */
export class Problems {
  readonly #found = new Map<string, Diagnostic>()
  #errorCount = 0

  /** Rises with every error, also with one that repeats an earlier one. */
  get errorCount(): number {
    return this.#errorCount
  }

  get warnings(): Diagnostic[] {
    return this.#inOrder('warning')
  }

  error(message: string, at: Span | undefined, fix?: string): void {
    this.add({ severity: 'error', message, at, fix })
  }

  warn(message: string, at: Span, fix?: string): void {
    this.add({ severity: 'warning', message, at, fix })
  }

  add(diagnostic: Diagnostic): void {
    this.#found.set(`${fileOf(diagnostic)} ${offsetOf(diagnostic)} ${diagnostic.message}`, diagnostic)
    if (diagnostic.severity === 'error' && ++this.#errorCount > LIMITS.errors) {
      const message = `there are more than ${LIMITS.errors} errors, and the rest are not shown`
      throw new InputError([...this.#inOrder('error').slice(0, LIMITS.errors), { severity: 'error', message }])
    }
  }

  throwIfAny(): void {
    if (this.#errorCount > 0) throw new InputError(this.#inOrder('error'))
  }

  #inOrder(severity: Diagnostic['severity']): Diagnostic[] {
    const found = [...this.#found.values()].filter((diagnostic) => diagnostic.severity === severity)
    const files = [...new Set(found.map(fileOf))]
    return found.sort((a, b) => files.indexOf(fileOf(a)) - files.indexOf(fileOf(b)) || offsetOf(a) - offsetOf(b))
  }
}

function fileOf({ at }: Diagnostic): string | undefined {
  return at && ('source' in at ? at.source.file : at.file)
}
