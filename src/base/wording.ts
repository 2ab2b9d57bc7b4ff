import { distance } from 'fastest-levenshtein'

/** As in `1 record` and `7,121 records`. */
export function counted(count: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 || count === 1n ? noun : plural}`
}

/** A whole number with commas between thousands, whatever the locale. */
export function grouped(count: number | bigint | string): string {
  const digits = String(count)
  const groups: string[] = []
  for (let end = digits.length; end > 0; end -= 3) groups.push(digits.slice(Math.max(0, end - 3), end))
  return groups.reverse().join(',').replace('-,', '-')
}

/** As in `a, b and c`. */
export function listed(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`
}

/** A diagnostic's fix for a mistyped name, where one of the known names is near enough. */
export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  let nearest: string | undefined
  let least = Math.max(2, Math.floor(name.length / 3)) + 1
  for (const candidate of known) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase())
    if (edits < least && edits < Math.max(name.length, candidate.length)) [nearest, least] = [candidate, edits]
  }
  return nearest === undefined ? undefined : `did you mean \`${nearest}\`?`
}

/** Cut after `most` characters, with a mark where something is left out. */
export function abridged(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text
}

/** As in `a, b, …`. */
export function firstFew(items: readonly (string | number)[], most: number): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ', …' : '')
}

/** As in `a, b and 12 more`. */
export function someOf(names: readonly string[], most = 8): string {
  return listed(names.length > most ? [...names.slice(0, most - 1), `${grouped(names.length - most + 1)} more`] : names)
}

/** The line that ends a list from which `count` items are left out, if any are. */
export function andMore(count: number, remark = ''): string[] {
  return count > 0 ? [`… and ${grouped(count)} more${remark}`] : []
}

/** Each run of white space, line breaks included, becomes one space. */
export function singleSpaced(text: string): string {
  return text.replace(/\s+/g, ' ').trim()
}
