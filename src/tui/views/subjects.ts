import { andMore, counted, listed } from '../../base/wording.js'
import type { Explorer } from '../model/explorer.js'
import type { Item, Scene } from '../model/scene.js'
import { BLANK, paragraph, section } from '../screen/blocks.js'
import { DIM, span, spread } from '../screen/line.js'
import type { SubjectRow } from '../service/requests.js'
import { absence, quoted, standingLabel, textScene } from './common.js'
import { type Fetch, firstPage, pagedItems } from './paging.js'
import { openRecords } from './records.js'
import { gapBlocks } from './timeline.js'

/** The subjects of a split log. It stands in for each view that needs one of them, until one is opened. */
export function subjectsScene(explorer: Explorer): Scene {
  const { search: filter, view } = explorer.state
  const fetch: Fetch<SubjectRow> = (range) => explorer.queries.get('subjects', { filter, ...range })
  const first = firstPage(fetch)
  const title = view === 'Timeline' ? 'Subjects, inconsistent first' : `${view}: of which subject?`
  if (!first.value) return textScene(title, absence(first))
  const item = pagedItems(fetch, (subject) => subjectItem(explorer, subject))
  return { kind: 'list', key: 'subjects', title, length: first.value.total, item, searching: 'filters' }
}

function subjectItem(explorer: Explorer, subject: SubjectRow): Item {
  const { number, name, consistent, records, file, lines } = subject
  return {
    row: (width) => spread([standingLabel(consistent), span(name)], [span(` line ${lines[0]}`, DIM)], width),
    detail: () => {
      const gaps = explorer
        .findings()
        .value?.gaps?.findings.filter(
          ({ key, schema, lines: cited }) =>
            key === subject.key &&
            subject.schemas.includes(schema ?? '') &&
            cited.some((line) => line >= lines[0] && line <= subject.lastLine),
        )
      const fitting = consistent === null ? 'It is undecided whether any' : consistent ? 'Some' : 'No'
      const more = andMore(records - lines.length).map((line) => paragraph(line, DIM))
      return {
        title: name,
        blocks: [
          paragraph(`${fitting} history of ${subject.machine} fits its ${counted(records, 'record')}.`),
          ...(gaps ?? []).flatMap((finding) => [BLANK, ...gapBlocks(explorer, { ...finding, lines: [] })]),
          ...section(`Its records, as ${listed(subject.schemas)} reads them`, [
            ...quoted(explorer, file, lines),
            ...more,
          ]),
        ],
      }
    },
    commands: {
      openSubject: () => explorer.openSubject({ number, name }),
      openInLog: file !== null && (() => openRecords(explorer, file, lines[0])),
    },
  }
}
