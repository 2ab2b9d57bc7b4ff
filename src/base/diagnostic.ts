import { printable } from './printable.js'
import { textWidth } from './text-width.js'

/** A file's text, under the name by which the user knows it. */
export interface Source {
  readonly file: string
  readonly text: string
}

/** A stretch of a source, in UTF-16 offsets; `end` is excluded. */
export interface Span {
  readonly source: Source
  readonly start: number
  readonly end: number
}

/** A place in a file whose text is not at hand, such as a line of a large log. */
export interface FilePlace {
  readonly file: string
  readonly line?: number
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning'
  readonly message: string
  readonly at?: Span | FilePlace
  /** What would put it right. */
  readonly fix?: string
  /** Further lines, such as the history that leads to a fault. */
  readonly notes?: readonly string[]
}

/** Bad input or a fault of the model: the user's to mend, and shown without a stack trace. */
export class InputError extends Error {
  override readonly name: string = 'InputError'

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(renderDiagnostic).join('\n\n'))
  }
}

export function inputError(message: string, details: Pick<Diagnostic, 'at' | 'fix' | 'notes'> = {}): InputError {
  return new InputError([{ severity: 'error', message, ...details }])
}

/** Where a span starts, both counted from 1. */
export function lineAndColumn({ source, start }: Span): { line: number; column: number } {
  const lines = source.text.slice(0, start).split(/\r\n?|\n/)
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 }
}

/** For putting the diagnostics of one file in order. */
export function offsetOf({ at }: Diagnostic): number {
  return at && 'source' in at ? at.start : 0
}

/** As in `office.fsm:13:41`. */
export function describePlace(at: Span | FilePlace): string {
  if ('file' in at) return at.line === undefined ? at.file : `${at.file}:${at.line}`
  const { line, column } = lineAndColumn(at)
  return `${at.source.file}:${line}:${column}`
}

export function renderDiagnostic({ severity, message, at, fix, notes = [] }: Diagnostic): string {
  const lines = [`${severity}: ${message}`]
  if (at) lines.push(describePlace(at))
  if (at && 'source' in at) lines.push(...excerpt(at))
  lines.push(...notes.map((note) => `  ${note}`))
  if (fix) lines.push(`  fix: ${fix}`)
  return lines.map(printable).join('\n')
}

const CONTEXT = 100

/** The span's line, cut to a readable length, above a row of carets. */
function excerpt({ source: { text }, start, end }: Span): string[] {
  const shown = (part: string): string => printable(part.replaceAll('\t', '  '))
  const before = text.slice(Math.max(0, start - CONTEXT), start).split(/[\r\n]/)
  const lead = `${before.length === 1 && start > CONTEXT ? '…' : ''}${shown(before[before.length - 1]).trimStart()}`
  const [rest] = text.slice(start, start + CONTEXT).split(/[\r\n]/)
  const marked = textWidth(shown(rest.slice(0, end - start)))
  return [
    `  ${lead}${shown(rest)}${rest.length === CONTEXT ? '…' : ''}`,
    `  ${' '.repeat(textWidth(lead))}${'^'.repeat(Math.max(1, marked))}`,
  ]
}
