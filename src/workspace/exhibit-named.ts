import { basename } from 'node:path'

/** The exhibit that a finding's `file` means. Findings on a bare log name it without its folder. */
export function exhibitNamed<Exhibit extends { readonly name: string }>(
  exhibits: readonly Exhibit[],
  file: string | null,
): Exhibit | undefined {
  return exhibits.find(({ name }) => name === file) ?? exhibits.find(({ name }) => basename(name) === file)
}
