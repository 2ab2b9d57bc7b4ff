import { inputError } from '../../base/diagnostic.js'
import { DAY_SECONDS } from './calendar.js'

/** The offsets, in seconds east of UTC, that a local time can have: two at a change of the clocks, earlier first. */
export type Zone = (localSeconds: number) => readonly number[]

/** Abbreviations that the time zone database gives to one offset only. CST, IST and PST, for example, have several. */
const ABBREVIATIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{ WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, WAT: 1, CAT: 2, SAST: 2, EAT: 3, PKT: 5 },
    ...{ HKT: 8, AWST: 8, JST: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
    ...{ EDT: -4, EST: -5, MDT: -6, MST: -7, PDT: -7, AKDT: -8, AKST: -9, HST: -10 },
  }),
)

/** Reads `Z`, `UTC`, `+02:00`, `-0700` or `UTC+2`. */
function numericOffset(text: string): number | undefined {
  if (/^(Z|UTC?|GMT|Etc\/UTC)$/i.test(text)) return 0
  const match = /^(?:UTC|GMT)? ?([+\u2212-])(\d\d?)(?:[:.]?([0-5]\d))?$/i.exec(text)
  if (!match || Number(match[2]) > 18) return undefined
  return (match[1] === '+' ? 1 : -1) * (Number(match[2]) * 3600 + Number(match[3] ?? 0) * 60)
}

function fixedZone(offset: number): Zone {
  const offsets = [offset]
  return () => offsets
}

/** The zone that a stamp names, if the name leaves no doubt. */
export function writtenZone(text: string): Zone | undefined {
  const hours = ABBREVIATIONS.get(text.toUpperCase())
  const offset = hours === undefined ? numericOffset(text) : hours * 3600
  return offset === undefined ? regionalZone(text) : fixedZone(offset)
}

/** The zone that a user names. An abbreviation will not do: it does not say whether the clocks change. */
export function namedZone(name: string): Zone {
  const offset = numericOffset(name)
  const zone = offset === undefined ? regionalZone(name) : fixedZone(offset)
  if (zone) return zone
  throw inputError(`"${name}" does not name one time zone`, {
    fix: 'write UTC, a region such as Europe/Berlin, or an offset such as +02:00',
  })
}

function regionalZone(name: string): Zone | undefined {
  // Intl would also take BST, and mean Bangladesh by it.
  if (!/\/|^([CEMW]ET|[A-Z]ST\d[A-Z]DT)$/.test(name)) return undefined
  try {
    return zoneOf(new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' }))
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

/** Date libraries ask `Intl` too, but for every stamp. Here it is asked twice for a day on which the clocks do not change. */
function zoneOf(format: Intl.DateTimeFormat): Zone {
  const offsetAt = (seconds: number): number => {
    const [, sign, hours = 0, minutes = 0, rest = 0] =
      /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(format.format(seconds * 1000)) ?? []
    return (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(rest))
  }
  const nearDay = new Map<number, readonly number[]>()
  let last = { local: Number.NaN, offsets: [] as readonly number[] }
  return (local) => {
    const day = Math.floor(local / DAY_SECONDS)
    let near = nearDay.get(day)
    if (!near) {
      near = [...new Set([day - 1, day + 2].map((edge) => offsetAt(edge * DAY_SECONDS)))].sort((a, b) => b - a)
      nearDay.set(day, near)
    }
    if (near.length === 1) return near
    if (local !== last.local) {
      const valid = near.filter((offset) => offsetAt(local - offset) === offset)
      // A time that the clocks skipped was written by a clock that changed late or early.
      last = { local, offsets: valid.length > 0 ? valid : near }
    }
    return last.offsets
  }
}
