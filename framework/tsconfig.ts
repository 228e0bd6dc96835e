import { statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { createFilesMatcher, getTsconfig, parseTsconfig, type TsConfigResult } from 'get-tsconfig'

/** The tsconfig that is nearest to a folder, and those that it refers to. Each has taken in what it extends. */
export function tsconfigsNear(folder: string, reads = new Map<string, never>()): TsConfigResult[] {
  const nearest = getTsconfig(folder, 'tsconfig.json', reads)
  if (!nearest) return []
  const references = (nearest.config.references ?? []).flatMap((reference) => {
    const target = resolve(dirname(nearest.path), reference.path)
    const stats = statSync(target, { throwIfNoEntry: false })
    const path = stats?.isDirectory() ? join(target, 'tsconfig.json') : target
    return stats ? [{ path, config: parseTsconfig(path, reads) }] : []
  })
  return [nearest, ...references]
}

/** Returns a function that finds the tsconfig of a file, and reads each config once. */
export function createTsconfigFinder(): (file: string) => TsConfigResult | undefined {
  const reads = new Map<string, never>()
  const byFolder = new Map<string, TsConfigResult[]>()

  return (file) => {
    const folder = dirname(file)
    if (!byFolder.has(folder)) byFolder.set(folder, tsconfigsNear(folder, reads))
    const configs = byFolder.get(folder)!
    if (configs.length < 2) return configs[0]
    // Vue's project template has a root config with no files, which refers to the real ones.
    // TypeScript matches only its own extensions, so an SFC stands in as a script beside it.
    const script = /\.[cm]?tsx?$/.test(file) ? file : `${file}.ts`
    return configs.find((config) => createFilesMatcher(config)(script)) ?? configs[0]
  }
}
