// How soon the terminal UI answers a key: during a hard search, and in a log of a million records.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import { installedPath } from '../../src/base/installation.js'
import { grouped } from '../../src/base/wording.js'
import { printTable, workFolder } from '../measure.js'

const RECORDS = 1_000_000
const LINES_PER_WRITE = 10_000
const KEYS = 40

/** Milliseconds. */
const BETWEEN_KEYS = 50
const PATIENCE = 300_000

/** The built program on a terminal of 80×24, which `script` of util-linux provides. */
class Terminal {
  readonly #script
  readonly #pidFile = join(workFolder, 'pid')
  #output = ''

  constructor(...args: string[]) {
    const words = [process.execPath, installedPath('dist/retrodict.cjs'), 'explore', ...args].map((word) => `'${word}'`)
    const command = `stty cols 80 rows 24; echo $$ > '${this.#pidFile}'; exec ${words.join(' ')}`
    this.#script = spawn('script', ['-qfc', command, '/dev/null'], { env: { ...process.env, TERM: 'xterm-256color' } })
    this.#script.stdout.setEncoding('utf8').on('data', (text) => {
      this.#output += text
    })
  }

  /** Milliseconds from the keys until `wanted` has been drawn. */
  async press(keys: string, wanted: string): Promise<number> {
    this.#output = ''
    const started = performance.now()
    this.#script.stdin.write(keys)
    const signal = AbortSignal.timeout(PATIENCE)
    while (!stripVTControlCharacters(this.#output).includes(wanted)) await once(this.#script.stdout, 'data', { signal })
    return performance.now() - started
  }

  async row(
    title: string,
    presses: readonly (readonly [keys: string, wanted: string])[],
  ): Promise<(string | number)[]> {
    const times: number[] = []
    const before = this.#screenThreadTime()
    for (const [keys, wanted] of presses) {
      times.push(await this.press(keys, wanted))
      await setTimeout(BETWEEN_KEYS)
    }
    const cpu = (this.#screenThreadTime() - before) / presses.length
    times.sort((a, b) => a - b)
    return [title, presses.length, ...[times[times.length >> 1], times[times.length - 1], cpu].map(Math.round)]
  }

  async leave(): Promise<void> {
    this.#script.stdin.write('q')
    await once(this.#script, 'exit')
  }

  #screenThreadTime(): number {
    const pid = readFileSync(this.#pidFile, 'utf8').trim()
    return Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/schedstat`, 'utf8'), 10) / 1e6
  }
}

function times<Item>(make: (i: number) => Item): Item[] {
  return Array.from({ length: KEYS }, (_, i) => make(i))
}

async function hardSearchRows(): Promise<(string | number)[][]> {
  // The explicit search cannot finish this case, so it is still at work when the last key is pressed.
  const path = installedPath('bench/cases/spool-32-true.yaml')
  const terminal = new Terminal(path, '--db', ':memory:', '--engine', 'explicit', '--memory', '2G')
  await terminal.press('', 'x cancel')
  const rows = [
    await terminal.row(
      'Changing view during a hard search',
      times((i) => (i % 2 ? ['1', 'Claims'] : ['5', 'Statements and'])),
    ),
    await terminal.row('Cancelling it', [['x', 'was cancelled']]),
  ]
  await terminal.leave()
  return rows
}

function writeLog(): string {
  const path = join(workFolder, 'long.log')
  const line = (i: number): string => {
    const [, day, month, , time] = new Date(Date.UTC(2024, 0, 1, 0, 0, i)).toUTCString().split(' ')
    return `${month} ${day} ${time} gateway app[7]: #${i + 1}# was served to 192.0.2.${i % 250}\n`
  }
  for (let first = 0; first < RECORDS; first += LINES_PER_WRITE) {
    appendFileSync(path, Array.from({ length: LINES_PER_WRITE }, (_, i) => line(first + i)).join(''))
  }
  return path
}

async function longLogRows(): Promise<(string | number)[][]> {
  const log = writeLog()
  const terminal = new Terminal(log, '--year', '2024', '--zone', 'UTC', '--db', `${log}.db`)
  await terminal.press('', 'consistent')
  await terminal.press('5', 'SHA-256')
  await terminal.press('\r', '#1#')
  const far = (i: number): number => 1000 + i * 24_000
  const rows = [
    await terminal.row(
      `A line down in ${grouped(RECORDS)} records`,
      times((i) => ['j', `Line ${i + 2}:`]),
    ),
    await terminal.row(
      'A jump to a far line',
      times((i) => [`:${far(i)}\r`, `Line ${far(i)}:`]),
    ),
    await terminal.row('A search through all of them', [[`g/#${RECORDS}#\r`, `Line ${RECORDS}:`]]),
  ]
  await terminal.leave()
  return rows
}

printTable(
  'From a key to the screen, in milliseconds',
  ['', 'Keys', 'Median', 'Worst', "CPU of the screen's thread"],
  [...(await hardSearchRows()), ...(await longLogRows())],
)
