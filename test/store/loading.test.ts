import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { program, scratch } from '../support/environment.js'

test('SQLite is loaded only where something is stored', () => {
  const folder = scratch({
    'lamp.fsm': 'machine Lamp\nevent flip\n',
    'plain.yaml': 'machine: lamp.fsm\n',
    'logged.yaml': 'machine: lamp.fsm\nevidence:\n  - { id: switch, log: flips.csv }\n',
    'flips.csv': 'time,event\n2024-03-01T10:00:00Z,flip\n',
    'modules.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join()))",
  })
  const loadsSqlite = (...args: string[]) => {
    const words = ['--require', './modules.cjs', program, 'reconstruct', ...args]
    const { status, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' })
    expect(status).toBe(0)
    return stderr.includes('better-sqlite3')
  }
  expect(loadsSqlite('plain.yaml', '--db', ':memory:')).toBe(false)
  expect(loadsSqlite('logged.yaml', '--db', ':memory:')).toBe(true)
  expect(loadsSqlite('plain.yaml')).toBe(true)
})
