import { timePhrase } from '../../analysis/timeline/wording.js'
import { DIM, type Line, type Style, span, spread } from '../screen/line.js'

export interface Bounds {
  readonly earliest: string | null
  readonly latest: string | null
}

/** Draws time bounds as bars on one scale. An arrow at either end stands for no bound. */
export class TimeAxis {
  readonly #times: string[]

  constructor(all: readonly Bounds[]) {
    const times = all.flatMap(({ earliest, latest }) => [earliest ?? [], latest ?? []].flat())
    this.#times = times.sort((a, b) => Date.parse(a) - Date.parse(b))
  }

  get isEmpty(): boolean {
    return this.#times.length === 0
  }

  scale(width: number): Line {
    const [first, last] = [this.#times[0], this.#times[this.#times.length - 1]].map((time) =>
      timePhrase(time.replace(/\.\d+/, '')),
    )
    const end = first.slice(0, 10) === last.slice(0, 10) ? last.slice(11) : last
    const [left, right] =
      width > first.length + end.length + 8
        ? [first, end]
        : end === last
          ? [first.slice(0, 10), last.slice(0, 10)]
          : [first.slice(11), end]
    return spread([span(` ├${left}`, DIM)], [span(`${right}┤ `, DIM)], width, span('─', DIM))
  }

  bar({ earliest, latest }: Bounds, width: number, fill: string, style: Style): Line {
    const [first, last] = [this.#times[0], this.#times[this.#times.length - 1]].map(Date.parse)
    const columns = Math.max(1, width - 2)
    const at = (time: string): number => (columns * (Date.parse(time) - first)) / Math.max(1, last - first)
    const from = earliest === null ? 0 : Math.min(columns - 1, Math.floor(at(earliest)))
    const until = latest === null ? columns : Math.max(from + 1, Math.ceil(at(latest)))
    return [
      span(earliest === null ? '◄' : ' ', style),
      span('·'.repeat(from), DIM),
      span(fill.repeat(until - from), style),
      span('·'.repeat(Math.max(0, columns - until)), DIM),
      span(latest === null ? '►' : ' ', style),
    ]
  }
}
