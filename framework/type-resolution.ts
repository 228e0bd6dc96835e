import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { isFile } from '../host/files'

/**
 * Vue's compiler asks TypeScript's JavaScript API to find and read the files of imported prop types.
 * TypeScript 7 has no such API, so with that version, or with no TypeScript, we give Vue a substitute for those calls.
 */
export function provideTypeResolution(vuePackageJson: string): void {
  const fromVue = createRequire(vuePackageJson)
  const { registerTS } = fromVue('vue/compiler-sfc') as typeof import('vue/compiler-sfc')
  registerTS(() => {
    try {
      const typescript = fromVue('typescript')
      if (typescript.resolveModuleName) return typescript
    } catch {
      // The project has no TypeScript.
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
  // `resolveDtsSync` finds a package's types. `resolveFileSync` finds SFCs, and follows the tsconfig's `paths` in every version.
  const find = (request: string, importer: string) =>
    resolver.resolveDtsSync(importer, request).path ?? resolver.resolveFileSync(importer, request).path

  return {
    sys: {
      fileExists: isFile,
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
