import type { Fork, NamedEvent } from '../../analysis/histories/walk-back.js'
import { historyCount } from '../../analysis/phrases.js'
import { COUNTS_ARE_NOT_ODDS } from '../../analysis/wording.js'
import { counted, grouped } from '../../base/wording.js'
import { askBound } from '../model/dialogues.js'
import type { Explorer } from '../model/explorer.js'
import { type Detail, type Item, listOf, type Scene } from '../model/scene.js'
import { BLANK, type Block, paragraph } from '../screen/blocks.js'
import { BOLD, CAUTION, DIM, KEY, type Line, span, spread } from '../screen/line.js'
import { absence, keyWithin, NO_HISTORY, textScene } from './common.js'
import { openHistory } from './histories.js'

/** A count of more digits is shown in full only in the detail. */
const MOST_DIGITS = 15

export function walkBackScene(explorer: Explorer): Scene {
  const { scope, walked } = explorer.state
  const query = explorer.queries.get('fork', { scope, ending: walked })
  const commands = {
    undo: walked.length > 0 && (() => explorer.update({ walked: walked.slice(1), scroll: null })),
    bound: () => askBound(explorer),
  }
  const fork = query.value
  if (!fork) return { ...textScene('Walk back', absence(query)), commands }
  if (fork.total === '0') {
    return {
      ...textScene('Walk back', paragraph(NO_HISTORY, CAUTION)),
      commands,
    }
  }
  const items = [
    ...fork.earlier.map((choice) => choiceItem(explorer, fork, choice)),
    ...(fork.whole === '0' ? [] : [beginningItem(explorer, fork)]),
  ]
  const title = walked.length === 0 ? 'What happened last?' : 'What came just before?'
  return { ...listOf(items), key: keyWithin(explorer, `walk ${walked}`), title, commands }
}

function choiceItem(explorer: Explorer, fork: Fork, choice: Fork['earlier'][number]): Item {
  const ending = [choice.event, ...explorer.state.walked]
  return {
    row: (width) => spread([span(choice.narrative)], countLine(choice.count), width),
    detail: () => trail(explorer, fork, choice.count, choice),
    commands: {
      choose: () => explorer.update({ walked: ending, scroll: null, search: '' }),
      openWalk: () => openEnding(explorer, ending),
    },
  }
}

function beginningItem(explorer: Explorer, fork: Fork): Item {
  return {
    row: (width) => spread([span('Nothing: the history begins here', BOLD)], countLine(fork.whole), width),
    detail: () => trail(explorer, fork, fork.whole),
    commands: { openHistory: () => openEnding(explorer, explorer.state.walked) },
  }
}

function countLine(count: string): Line {
  if (count === 'infinite') return [span(' infinitely many', KEY)]
  return [
    span(
      ` ${count.length > MOST_DIGITS ? `${count[0]}.${count.slice(1, 4)}…e${count.length - 1}` : grouped(count)}`,
      KEY,
    ),
  ]
}

/** The history so far, in the order of time: the choice in hand, those made before, and what was found. */
function trail(explorer: Explorer, { ending, total }: Fork, count: string, choice?: NamedEvent): Detail {
  const found = explorer.outline().value?.evidence.filter(({ isFinal }) => isFinal) ?? []
  const step = ({ narrative }: NamedEvent): Block => paragraph(narrative, {}, [span(' ● ', KEY)])
  const share = count === 'infinite' ? 'Infinitely many' : grouped(count)
  const tally = count === 'infinite' ? `${share} histories` : `${share} of ${historyCount(total)}`
  const advice = total === 'infinite' ? 'Press b to count those up to some length.' : COUNTS_ARE_NOT_ODDS
  return {
    title: ending.length === 0 ? 'Walking back from what was found' : `${counted(ending.length, 'event')} back`,
    blocks: [
      paragraph(`${tally} ${count === '1' ? 'has' : 'have'} ${choice ? 'this ending' : 'just these events'}.`),
      paragraph(advice, DIM),
      BLANK,
      ...(choice
        ? [
            paragraph('whatever came earlier', DIM, ' ┊ '),
            paragraph(choice.narrative, { ...BOLD, ...CAUTION }, [span(' ? ', CAUTION)]),
          ]
        : [paragraph('The start', BOLD, [span(' ○ ', CAUTION)])]),
      ...ending.map(step),
      paragraph(found.length > 0 ? 'What was found' : 'The end', BOLD, [span(' ■ ', KEY)]),
      ...found.map(({ id, text }) => paragraph(`${id} (${text})`, DIM, '   ')),
    ],
  }
}

function openEnding(explorer: Explorer, ending: readonly string[]): void {
  const { scope } = explorer.state
  explorer.queries.run('historyEndingIn', { scope, ending }, undefined, (outcome) => {
    if (outcome.kind !== 'done') explorer.sayWhyNot(outcome)
    else if (outcome.value && explorer.state.scope === scope)
      openHistory(explorer, 'A shortest history that ends so', outcome.value)
  })
}
