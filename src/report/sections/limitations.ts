import { LIMIT_SENTENCES } from '../../analysis/wording.js'
import { groupBy } from '../../base/collections.js'
import { someOf } from '../../base/wording.js'
import type { Notice } from '../../case/case.js'
import { exhibitName } from '../../export/provenance.js'
import type { Text } from '../document.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { joined, sentence, words } from '../text.js'
import { say } from '../wording.js'
import { cautions } from './verdicts.js'

const MOST_NOTICES_OF_A_KIND = 5

export function writeLimitations(outline: Outline, material: Material): void {
  const { reconstruction: found, cut_short: cutShort } = material.findings
  outline.section('limitations')
  outline.say('limitations.general')
  outline.paragraph(...cautions(found))
  const unfinished = cutShort.map(({ analysis, by }) =>
    joined([say(`limitations.of_${analysis}`), words(LIMIT_SENTENCES[by])]),
  )
  outline.list(say('limitations.cut_short'), unfinished)
  outline.list(say('limitations.notices'), noticeTexts(noticesOf(material)), Infinity)
}

/** The importer, the case and the search for gaps may each make the same remark. */
function noticesOf({ opened, findings }: Material): Notice[] {
  const ofAnalyses = [...findings.reconstruction.notices, ...(findings.gaps?.notices ?? [])]
  const ofExhibits = opened.exhibits.flatMap((exhibit) =>
    exhibit.notices
      .filter(({ kind }) => !ofAnalyses.some((notice) => notice.kind === kind))
      .map(({ kind, message, line }) => ({
        kind,
        message: `${exhibitName(opened, exhibit)}: ${message}`,
        lines: line === undefined ? [] : [line],
      })),
  )
  const general = [...ofAnalyses.filter(({ hypothesis }) => hypothesis === undefined), ...ofExhibits]
  return [...new Map(general.map((notice) => [`${notice.message} ${notice.lines?.[0]}`, notice])).values()]
}

/** A flood of one kind must not push out the one notice of another. */
function noticeTexts(notices: readonly Notice[]): Text[] {
  const textOf = ({ message, lines = [] }: Notice): Text => {
    const place = `(${lines.length > 1 ? 'Lines' : 'Line'} ${someOf(lines.map(String), 4)})`
    return joined([sentence(message), lines.length > 0 ? words(place) : []])
  }
  return [...groupBy(notices, ({ kind }) => kind).values()].flatMap((alike) => {
    const count = alike.length - MOST_NOTICES_OF_A_KIND
    return [
      ...alike.slice(0, MOST_NOTICES_OF_A_KIND).map(textOf),
      ...(count > 0 ? [say('limitations.alike', { count })] : []),
    ]
  })
}
