import { tick } from '../base/checkpoint.js'
import { rising } from '../base/collections.js'
import { type Diagnostic, type FilePlace, InputError, type Span } from '../base/diagnostic.js'
import { counted } from '../base/wording.js'
import { wholeSource } from '../language/snippet.js'
import { FALSE } from '../logic/term.js'
import { subterms } from '../logic/traversal.js'
import type { Machine, Predicate, Snippet } from '../machine/machine.js'
import type { Case, Notice } from './case.js'
import type { CaseFile, LogFile, Written, WrittenLog } from './file/written-case.js'
import type { LogContents } from './logs/log-contents.js'
import { stampsInFileOrder } from './logs/log-times.js'
import { timingNotices } from './logs/notices.js'
import { plannerFor } from './monitors/planner.js'
import { mapConditions } from './predicates.js'
import { mapQuery, type Query } from './questions/query.js'
import type { Form, Log, LogEntry, Statement } from './statement.js'
import { MAX_ERRORS } from './yaml/tree.js'

/**
 * Compiles the statements of a case in its machine's names, or throws `InputError` with all that is wrong. `logs`
 * holds the contents of each file that `logFilesOf` names, by the statement's id.
 */
export function bindCase(file: CaseFile, machine: Machine, logs: ReadonlyMap<string, LogContents> = new Map()): Case {
  const binder = new Binder(machine, logs)
  const evidence = file.evidence.map((statement) => ({ ...statement, form: binder.bind(statement) }))
  const hypotheses = file.hypotheses.map((statement) => ({ ...statement, form: binder.bind(statement) }))
  const questions = file.questions.map((query) => binder.bindQuery(query))
  if (binder.errors.length > 0) throw new InputError(binder.errors.slice(0, MAX_ERRORS))
  const notices = [...binder.notices, ...timingNotices(evidence, hypotheses)]
  const { title, maxSteps } = file
  return { title, machine, maxSteps, evidence, hypotheses, questions, notices, warnings: binder.warnings }
}

/** As `bindCase`, for one statement that names no log file. */
export function bindForm(statement: Written<Statement>, machine: Machine): Form {
  const binder = new Binder(machine, new Map())
  const form = binder.bind(statement)
  if (binder.errors.length > 0) throw new InputError(binder.errors)
  return form
}

/** Stands in for a condition that did not compile, so that the rest can still be checked. */
const BROKEN: Predicate = { text: '', term: FALSE, faults: [], holdsAt: () => false }

class Binder {
  readonly errors: Diagnostic[] = []
  readonly warnings: Diagnostic[] = []
  readonly notices: Notice[] = []
  readonly #compiled = new Map<string, Predicate>()

  constructor(
    private readonly machine: Machine,
    private readonly logs: ReadonlyMap<string, LogContents>,
  ) {}

  bind({ id, form, at }: Written<Statement>): Form {
    if (form.kind === 'log') {
      const log = this.#log(id, form)
      this.#checkCoverage(id, log, at)
      return log
    }
    const bound = mapConditions(form, (snippet) => this.#compile(snippet))
    if ('holds' in form && 'holds' in bound && bound.holds !== BROKEN) {
      this.#checkLastMoment(bound, bound.holds, form.holds.locate(0, form.holds.text.length))
    }
    return bound
  }

  bindQuery(query: Query<Snippet>): Query {
    return mapQuery(query, (snippet, about) => {
      const predicate = this.#compile(snippet)
      if (about === 'state' && this.machine.terms.nodes[predicate.term].momentary) {
        const at = snippet.locate(0, snippet.text.length)
        const message = 'this is about a state alone, so it cannot name an event, `next` or `ended`'
        this.errors.push({ severity: 'error', message, at, fix: 'use variables, defs or `enabled(…)`' })
      }
      return predicate
    })
  }

  #checkLastMoment(form: Form, { term }: Predicate, at: Span): void {
    const { terms } = this.machine
    if (!terms.nodes[term].momentary) return
    if (form.kind === 'during' && subterms(terms, [term]).some((part) => terms.nodes[part].op === 'ended')) {
      const message = '`ended` has no time of its own, so it cannot go with `during`'
      this.errors.push({ severity: 'error', message, at, fix: 'name an event or a state' })
    }
    if (form.kind !== 'always' && form.kind !== 'finally' && form.kind !== 'never') return
    const needed = plannerFor(this.machine).specialiser.atEnd(form.kind === 'never' ? terms.not(term) : term)
    if (needed !== FALSE) return
    const fixes = {
      always: 'write `ended or (…)`',
      never: 'write `not ended and (…)`',
      finally: 'for the last event, write `sequence: [any, …, ended]`',
    }
    const message = `this \`${form.kind}\` is false of every history, because the last moment has no event`
    this.warnings.push({ severity: 'warning', message, at, fix: fixes[form.kind] })
  }

  #compile(snippet: Snippet, place?: FilePlace): Predicate {
    tick()
    if (this.errors.length >= MAX_ERRORS) return BROKEN
    let predicate = this.#compiled.get(snippet.text)
    if (predicate && (predicate !== BROKEN || place)) return predicate
    try {
      predicate = this.machine.predicate(snippet)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      const moved = place && { at: place, notes: [snippet.text] }
      this.errors.push(...error.diagnostics.map((diagnostic) => ({ ...diagnostic, ...moved })))
      predicate = BROKEN
    }
    this.#compiled.set(snippet.text, predicate)
    return predicate
  }

  #log(id: string, { records, ...written }: WrittenLog): Log {
    const contents = records.kind === 'file' ? this.logs.get(id) : { entries: [] }
    if (!contents) throw new Error(`the log of ${id} was not read`)
    const covers = written.covers ?? contents.covers ?? 'true'
    const log: Log = {
      ...written,
      entries:
        records.kind === 'file'
          ? this.#fileEntries(records, contents)
          : records.entries.map((entry, index) => ({ holds: this.#compile(entry), stamp: null, line: index + 1 })),
      covers: this.#compile(typeof covers === 'string' ? wholeSource({ file: id, text: covers }) : covers),
      from: written.from ?? contents.from ?? null,
      until: written.until ?? contents.until ?? null,
      opening:
        contents.opening === undefined ? undefined : this.#compile(wholeSource({ file: id, text: contents.opening })),
      file: records.kind === 'file' ? records.name : null,
    }
    return this.#withGaps(id, this.#withinSpan(id, log), contents.rejected ?? [])
  }

  #fileEntries({ name }: LogFile, { entries }: LogContents): LogEntry[] {
    return entries.map(({ event, stamp, line }) => {
      return { holds: this.#compile(wholeSource({ file: name, text: event }), { file: name, line }), stamp, line }
    })
  }

  /** A record that the log does not cover can match no moment, and would show only as a baffling conflict. */
  #checkCoverage(id: string, { entries, covers, file }: Log, at: Span): void {
    const { terms } = this.machine
    const { specialiser } = plannerFor(this.machine)
    const canMatch = (holds: Predicate): boolean => {
      const { usual, special } = specialiser.byEvent(terms.and([covers.term, holds.term]))
      return usual !== FALSE || [...special.values()].some((term) => term !== FALSE)
    }
    const hopeless = [...new Set(entries.map(({ holds }) => holds))].find((holds) => !canMatch(holds))
    const entry = entries.find(({ holds }) => holds === hopeless)
    if (!entry) return
    this.warnings.push({
      severity: 'warning',
      message: `no history can fit ${id}: its record \`${entry.holds.text}\` is not among the events that it covers`,
      at: file === null ? at : { file, line: entry.line },
      fix: 'add the event to `covers`',
    })
  }

  /** Outside its span a log says nothing, so records from before and after it are set aside. */
  #withinSpan(id: string, log: Log): Log {
    const { entries, from, until } = log
    if (from === null && until === null) return log
    const stamps = stampsInFileOrder(entries)
    const first = from === null ? 0 : stamps.findLastIndex((stamp) => stamp !== null && stamp.end <= from) + 1
    const beyond = until === null ? -1 : stamps.findIndex((stamp) => stamp !== null && stamp.start > until)
    const end = Math.max(first, beyond < 0 ? entries.length : beyond)
    const lines = [...entries.slice(0, first), ...entries.slice(end)].map(({ line }) => line)
    if (lines.length === 0) return log
    const message = `Set aside from ${id}, as outside \`from\` and \`until\`: ${counted(lines.length, 'record')}.`
    this.notices.push({ kind: 'outside-span', message, evidence: id, lines })
    return { ...log, entries: entries.slice(first, end) }
  }

  #withGaps(id: string, log: Log, rejected: NonNullable<LogContents['rejected']>): Log {
    if (rejected.length === 0) return log
    const lines = rising(rejected.map(({ line }) => line))
    const message =
      `${counted(lines.length, 'record')} of ${id} could not be read (line ${rejected[0].line}: ${rejected[0].reason}). ` +
      'Each is taken as a gap in which anything may have happened.'
    this.notices.push({ kind: 'unread-records', message, evidence: id, lines })
    let position = 0
    const gaps = lines.map((line) => {
      while (position < log.entries.length && log.entries[position].line < line) position++
      return position
    })
    return { ...log, gaps: [...new Set(gaps)] }
  }
}
