import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { retrodict } from '../support/environment.js'

/** The help of a command, and of every command under it. */
function helpPages(path = []) {
  const { stdout } = retrodict([...path, '--help'])
  const names = [...(stdout.split('Commands:\n')[1]?.split('\n\n')[0] ?? '').matchAll(/^ {2}([a-z]+)/gm)].map(
    ([, name]) => name,
  )
  return [{ path, stdout }, ...names.filter((name) => name !== 'help').flatMap((name) => helpPages([...path, name]))]
}

test('every help page has an example', () => {
  const pages = helpPages()
  expect(pages.length).toBeGreaterThan(10)
  expect(pages.filter(({ stdout }) => !/\nExamples?:\n {2}retrodict /.test(stdout)).map(({ path }) => path)).toEqual([])
})

test('bash completes commands, flags and choices', () => {
  const script = retrodict(['completion', 'bash']).stdout
  const completed = (...words) => {
    const ask = `COMP_WORDS=(retrodict ${words.join(' ')}); COMP_CWORD=${words.length}; _retrodict; echo "\${COMPREPLY[@]}"`
    return execFileSync('bash', ['-c', `${script}\n${ask}`], { encoding: 'utf8' }).trim()
  }
  expect(completed('rec')).toBe('reconstruct')
  expect(completed('reconstruct', 'case.yaml', '--qu')).toBe('--quick')
  expect(completed('count', '--engine', 'sym')).toContain('symbolic')
})

test.for([['reconstruct'], ['machine', 'draw', 'sshd', '--colour']])('a misuse of %s points to its help', (words) => {
  const path = words.slice(0, 2).join(' ')
  expect(retrodict(words)).toMatchObject({ status: 2, stderr: expect.stringContaining(`\`retrodict ${path} --help\``) })
})
