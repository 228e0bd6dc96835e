// How the project's builder resolves an import. Like the options of Vue's compiler, this is known only once the builder
// has made its configuration, and holds for the whole project from then on.
import type { ResolvedConfig } from 'vite'
import type { ResolveOptions as WebpackResolveOptions } from 'webpack'

export interface ResolveOptions {
  /** Each alias with its folders. */
  alias: Record<string, string | string[]>
  /** The folders in which webpack looks for a package. */
  modules?: string[]
}

let current: ResolveOptions = { alias: {} }

export const projectResolveOptions = (): ResolveOptions => current

export function adoptWebpackAliases({ alias = {}, modules }: WebpackResolveOptions): void {
  const aliases = Array.isArray(alias) ? alias.map((it) => [it.name, it.alias]) : Object.entries(alias)
  current = { alias: Object.fromEntries(aliases.filter(([, target]) => target)), modules }
}

export function adoptViteAliases({ resolve }: ResolvedConfig): void {
  const named = resolve.alias.filter(({ find }) => typeof find === 'string')
  current = { alias: Object.fromEntries(named.map(({ find, replacement }) => [find, replacement])) }
}
