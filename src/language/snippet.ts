import type { Source, Span } from '../base/diagnostic.js'

/** Text to be compiled, which may lie within another file, as a statement lies in a case. */
export interface Snippet {
  readonly text: string
  /** The place in that file of a stretch of `text`. */
  locate(start: number, end: number): Span
}

export function wholeSource(source: Source): Snippet {
  return { text: source.text, locate: (start, end) => ({ source, start, end }) }
}

export function textAt({ source, start, end }: Span): string {
  return source.text.slice(start, end)
}

/** The condition `(a) or (b)`, whose errors point into the part that they begin in. */
export function anyOf(parts: readonly Snippet[]): Snippet {
  const joint = ') or ('
  return {
    text: `(${parts.map(({ text }) => text).join(joint)})`,
    locate(start, end) {
      let [index, offset] = [0, 1]
      while (index < parts.length - 1 && start > offset + parts[index].text.length + 1) {
        offset += parts[index++].text.length + joint.length
      }
      const within = (place: number): number => Math.max(0, Math.min(place - offset, parts[index].text.length))
      return parts[index].locate(within(start), within(end))
    },
  }
}
