import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { HostPackages } from './host-packages'

/**
 * Vue's compiler asks TypeScript's JavaScript API to find and read the files of imported prop types.
 * TypeScript 7 has no such API, so there, and with no TypeScript, Vue gets the few calls that it makes.
 */
export function provideTypeResolution(host: HostPackages): void {
  const fromVue = createRequire(host.resolve('vue/package.json'))
  const { registerTS } = fromVue('vue/compiler-sfc') as typeof import('vue/compiler-sfc')
  registerTS(() => {
    try {
      const typescript = fromVue('typescript')
      if (typescript.resolveModuleName) return typescript
    } catch {
      // The project has none.
    }
    return substitute(createRequire(__filename)('oxc-resolver'))
  })
}

function substitute({ ResolverFactory }: typeof import('oxc-resolver')) {
  const resolver = new ResolverFactory({
    tsconfig: 'auto',
    conditionNames: ['types', 'import'],
    extensions: ['.ts', '.tsx', '.d.ts'],
    extensionAlias: { '.js': ['.ts', '.tsx', '.d.ts'] },
  })
  // The first knows packages' types; the second knows SFCs and, in every version, the tsconfig's `paths`.
  const find = (request: string, importer: string) =>
    resolver.resolveDtsSync(importer, request).path ?? resolver.resolveFileSync(importer, request).path

  return {
    sys: {
      fileExists: (file: string) => existsSync(file) && statSync(file).isFile(),
      readFile: (file: string) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined),
      realpath: realpathSync,
    },
    // The resolver reads the tsconfig itself.
    findConfigFile: () => undefined,
    resolveModuleName(request: string, importer: string) {
      let resolvedFileName = find(request, importer)
      if (!resolvedFileName) {
        // The file may be newer than what the resolver has seen.
        resolver.clearCache()
        resolvedFileName = find(request, importer)
      }
      return { resolvedModule: resolvedFileName && { resolvedFileName } }
    },
  }
}
