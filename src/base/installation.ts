import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

function packageFolder(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : packageFolder(dirname(folder))
}

const root = packageFolder(dirname(fileURLToPath(import.meta.url)))

/** A file that ships with retrodict, such as `machines/sshd.fsm`, or a worker in `dist`. */
export function installedPath(...parts: string[]): string {
  return join(root, ...parts)
}

/** The files of one ending in a folder that ships with retrodict, by name without it. */
export function installedNames(folder: string, ending: string): string[] {
  const files = readdirSync(installedPath(folder)).filter((file) => file.endsWith(ending))
  return files.map((file) => basename(file, ending)).sort()
}

export const VERSION: string = JSON.parse(readFileSync(installedPath('package.json'), 'utf8')).version
