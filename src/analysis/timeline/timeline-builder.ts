import { append, rising } from '../../base/collections.js'
import { matchesOf } from '../../case/meaning.js'
import type { Splits } from '../../case/splits.js'
import type { Inquiry, Witness } from '../inquiry.js'
import { type Bounds, boundsOf, UNBOUNDED } from './anchors.js'
import type { CertainEvent, Placement, Timeline } from './findings.js'
import { eitherOf, patternsOver } from './patterns.js'
import type { Mark, Survey } from './survey.js'

/** Something that is in every history. */
interface Entry {
  readonly name: string
  readonly mark: Mark
  /** Where it first occurs in the witness. */
  readonly moment: number
  readonly subject:
    | { readonly kind: 'observation'; readonly evidence: string }
    | ({ readonly kind: 'event' | 'pattern'; readonly members: ReadonlySet<number> } & Pick<
        CertainEvent,
        'at_least' | 'logged'
      >)
  bounds: Bounds
  /** All that surely comes after it. */
  later: ReadonlySet<Entry>
}

/** Only what one history holds can be in all, so a witness supplies the candidates. Which witness never shows. */
export class TimelineBuilder {
  readonly #entries: Entry[] = []
  /** For each event of the machine, the events of the splits that stand for it. */
  readonly #versions: number[][]
  /** For each event in the witness, its moments. */
  readonly #moments = new Map<number, number[]>()
  #possible: ReadonlySet<number> | undefined

  constructor(
    private readonly inquiry: Inquiry,
    private readonly witness: Witness,
    private readonly splits: Splits,
    private readonly survey: Survey,
  ) {
    this.#versions = inquiry.case.machine.events.map(() => [])
    for (const [index, { event }] of splits.events.entries()) if (event !== null) this.#versions[event].push(index)
    for (const [moment, { event }] of witness.moments.entries()) {
      if (event === null) continue
      append(this.#moments, event, moment)
    }
  }

  /** The most telling findings come first, since a limit may end the work at any point. */
  async investigate(): Promise<void> {
    const { machine, evidence } = this.inquiry.case
    this.#addObservations()
    for (const event of rising(this.#moments.keys()))
      await this.#consider('event', machine.events[event].name, new Set([event]))
    for (const { name, members } of patternsOver(machine, this.#moments.keys())) {
      await this.#consider('pattern', name, members)
    }
    for (const entry of this.#entries) entry.bounds = await boundsOf(entry.mark, this.splits, this.survey, evidence)
    await this.#findOrder()
    const marks = machine.events.map((_, event) => this.#markOf([event]))
    const occurring = await this.survey.occurring(marks)
    this.#possible = new Set([...marks.keys()].filter((event) => occurring.has(marks[event])))
  }

  findings(): Pick<Timeline, 'events' | 'unattributed' | 'observations' | 'never'> {
    const { events } = this.inquiry.case.machine
    const isPossible = (event: number): boolean => this.#possible?.has(event) ?? true
    const entries = this.#inOrder()
    const placed = entries.map((entry) => ({ ...entry, placement: this.#placement(entry, entries) }))
    const certain = placed.flatMap(({ name, subject, placement }) => {
      if (subject.kind === 'observation') return []
      const candidates = [...subject.members].filter(isPossible).map((event) => events[event])
      const narrative = eitherOf(candidates.map((event) => event.narrative ?? event.name))
      const { kind, at_least, logged } = subject
      return [{ kind, candidates, finding: { event: name, narrative, at_least, logged, ...placement } }]
    })
    return {
      events: certain.filter(({ kind }) => kind === 'event').map(({ finding }) => finding),
      unattributed: certain
        .filter(({ kind }) => kind === 'pattern')
        .map(({ finding, candidates }) => ({ ...finding, candidates: candidates.map(({ name }) => name) })),
      observations: placed.flatMap(({ name, subject, placement }) =>
        subject.kind === 'observation' ? [{ name, evidence: subject.evidence, ...placement }] : [],
      ),
      never: events.filter((_, event) => !isPossible(event)).map(({ name }) => name),
    }
  }

  #addObservations(): void {
    const { machine, evidence } = this.inquiry.case
    const named = this.splits.tracks.flatMap(({ form, stations }, track) => {
      if (form.kind !== 'sequence') return []
      return stations.flatMap(({ item }, station) => {
        const { name, holds } = item === undefined ? { name: undefined } : form.observations[item]
        if (name === undefined || !holds) return []
        const lasting = !machine.terms.nodes[holds.term].momentary
        return [{ form, item, name, mark: { kind: 'station', track, station, lasting } as const }]
      })
    })
    if (named.length === 0) return
    const matches = matchesOf(this.inquiry.question({}).satisfies, this.witness.moments)
    for (const { form, item, name, mark } of named) {
      const moment = matches.get(form)?.find((match) => match.item === item)?.moment ?? 0
      const id = evidence.find((statement) => statement.form === form)?.id ?? ''
      this.#add({ name, mark, moment, subject: { kind: 'observation', evidence: id } })
    }
  }

  /** A pattern is kept only if it happens more often than the narrower findings within it account for. */
  async #consider(kind: 'event' | 'pattern', name: string, members: ReadonlySet<number>): Promise<void> {
    const moments = [...members].flatMap((event) => this.#moments.get(event) ?? [])
    const accounted = kind === 'event' ? 0 : this.#accountedFor(members)
    if (moments.length <= accounted) return
    const mark = this.#markOf(members)
    const at_least = await this.survey.fewest(mark, moments.length)
    if (at_least <= accounted) return
    const { events, tracks } = this.splits
    const recorded = this.#markOf(members, (step) => events[step].moves.some((at) => tracks[at].form.kind === 'log'))
    const logged = recorded.events.size > 0 && (await this.survey.fewest(recorded, 1)) > 0
    const moment = moments.reduce((a, b) => Math.min(a, b))
    this.#add({ name, mark, moment, subject: { kind, members, at_least, logged } })
  }

  /** The sum over findings that lie within `members` and do not overlap, the widest first. */
  #accountedFor(members: ReadonlySet<number>): number {
    const unclaimed = new Set(members)
    let total = 0
    for (const { subject } of this.#entries.toReversed()) {
      if (subject.kind === 'observation' || ![...subject.members].every((event) => unclaimed.has(event))) continue
      for (const event of subject.members) unclaimed.delete(event)
      total += subject.at_least
    }
    return total
  }

  #add(entry: Omit<Entry, 'bounds' | 'later'>): void {
    this.#entries.push({ ...entry, bounds: UNBOUNDED, later: new Set() })
  }

  #markOf(members: Iterable<number>, keep: (step: number) => boolean = () => true): Extract<Mark, { kind: 'events' }> {
    return { kind: 'events', events: new Set([...members].flatMap((event) => this.#versions[event].filter(keep))) }
  }

  async #findOrder(): Promise<void> {
    for (const entry of this.#entries) {
      const candidates = this.#entries.filter((other) => other !== entry && other.moment >= entry.moment)
      const marks = candidates.map(({ mark }) => mark)
      const rivals = await this.survey.rivals(entry.mark, marks)
      entry.later = new Set(candidates.filter(({ mark }) => !rivals.has(mark)))
    }
  }

  /** Of those that nothing unplaced surely precedes, the one that is due soonest goes next. */
  #inOrder(): Entry[] {
    const due = ({ bounds }: Entry): number => (bounds.latest === null ? Number.MAX_VALUE : Date.parse(bounds.latest))
    const waiting = new Map(this.#entries.toSorted((a, b) => due(a) - due(b)).map((entry) => [entry, 0]))
    const adjust = ({ later }: Entry, change: number): void => {
      for (const other of later) waiting.set(other, (waiting.get(other) ?? 0) + change)
    }
    for (const entry of this.#entries) adjust(entry, 1)
    return this.#entries.map(() => {
      const [next] = [...waiting].find(([, earlier]) => earlier === 0) ?? []
      if (!next) throw new Error('the certain order has a cycle')
      waiting.delete(next)
      adjust(next, -1)
      return next
    })
  }

  #placement(entry: Entry, entries: readonly Entry[]): Placement {
    const nearest: Entry[] = []
    for (const other of entries.toReversed()) {
      if (other.later.has(entry) && !nearest.some((between) => other.later.has(between))) nearest.push(other)
    }
    const positionOf = (placed: Entry): number => entries.indexOf(placed) + 1
    return { position: positionOf(entry), ...entry.bounds, after: nearest.reverse().map(positionOf) }
  }
}
