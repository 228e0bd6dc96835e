// The modules of the option `editImports`. Each is a chunk of its own, which loads when an edit first needs it.
import { EDIT_IMPORTS } from '../../contract/editing'
import type { ImportEntry } from '../../contract/import-table'

const loaders = (): Record<string, () => Promise<object>> =>
  Reflect.get(globalThis, Symbol.for(EDIT_IMPORTS)) ?? {}

const loaded = new Map<string, object>()

export const offeredNames = (): string[] => Object.keys(loaders())

/** The modules that have loaded, as entries of an import table. */
export const offeredEntries = (): ImportEntry[] =>
  Array.from(loaded, ([name, module]) => [name, '*', '', module])

/** Loads the modules that a text names, or else all of them. It rejects with a sentence for the reader. */
export async function loadOffered(text?: string): Promise<void> {
  const isNamed = (name: string) =>
    text === undefined || [...`'"\``].some((it) => text.includes(it + name + it))
  await Promise.all(
    offeredNames().map(async (name) => {
      if (loaded.has(name) || !isNamed(name)) return
      const module = await loaders()[name]!().catch((cause: Error) => {
        throw new Error(`'${name}' could not be loaded (${cause.message})`, { cause })
      })
      loaded.set(name, module)
    }),
  )
}
