import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ResolverFactory } from 'oxc-resolver'
import { Unit } from '../compiler/js/scripts'
import { someOutsideFunctions } from '../compiler/js/search'
import { VueSfcError } from '../contract/error'
import { STORY_FILE } from '../contract/file-kinds'
import { FileMap } from './file-map'
import { isFile } from './files'
import { isModuleFile, loadModuleSyntax, type ModuleSyntax } from './module-syntax'
import { projectResolveOptions, type ResolveOptions } from './resolve-options'
import { StaticModule } from './static-module'

const resolvers = new Map<string, ResolverFactory>()

function resolverFor(aliases: ResolveOptions['alias']): ResolverFactory {
  const key = JSON.stringify(aliases)
  if (!resolvers.has(key)) {
    const resolver = new ResolverFactory({
      tsconfig: 'auto',
      alias: Object.fromEntries(Object.entries(aliases).map(([name, to]) => [name, [to].flat()])),
      conditionNames: ['import'],
      extensions: ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.vue', '.json', '.d.ts'],
      extensionAlias: { '.js': ['.js', '.ts', '.tsx'] },
    })
    resolvers.set(key, resolver)
  }
  return resolvers.get(key)!
}

/** Whether a module's top level may change a value that a story reads: a story file's may, and so may a statement or `rows.sort()`. */
function mayChangeConstants(path: string, { scripts }: ModuleSyntax): boolean {
  if (/\.stories\.[^\\/]+$/.test(path)) return true
  const mayChange = ({ statement, node, references }: Unit) =>
    statement.type.endsWith('Statement') ||
    (someOutsideFunctions(node, ({ type }) => type === 'CallExpression') &&
      references.some(({ name }) => scripts.declarations.has(name)))
  return !path.endsWith('.vue') && scripts.units.some(mayChange)
}

/** A quick look at a file's text. An index with `export *` lists many files, and few are worth a parse. */
function mayExport(path: string, name: string): boolean {
  if (name === '*' || name === 'default') return true
  const text = readFileSync(path, 'utf8')
  return text.includes(name) || /export\s*\*/.test(text)
}

/**
 * The project's own modules, read without running them. Installed packages are left out. An instance keeps what it has
 * worked out, so make a new one after files may have changed.
 */
export class ProjectModules {
  private readonly modules = new FileMap<StaticModule | undefined>()

  /** Without `readsValues`, as for docgen, a constant is taken to stay as it was declared. */
  constructor(
    private readonly aliases = projectResolveOptions().alias,
    private readonly readsValues = true,
  ) {}

  /** The files that have been read. */
  get files(): string[] {
    return [...this.modules.keys()]
  }

  /** Adds a module whose syntax the caller has already. */
  add(path: string, syntax: ModuleSyntax): StaticModule {
    const find = (request: string, name: string) => this.imported(path, request, name)
    const module = new StaticModule(path, syntax, find, this.readsValues && mayChangeConstants(path, syntax))
    this.modules.set(path, module)
    return module
  }

  load(path: string): StaticModule | undefined {
    if (this.modules.has(path)) return this.modules.get(path)
    try {
      return this.add(path, loadModuleSyntax(path))
    } catch (error) {
      // The project's own toolchain may know more syntax. If not, it reports the error.
      if (!(error instanceof VueSfcError)) throw error
      this.modules.set(path, undefined)
    }
  }

  /** The file that an import names, which may be in a package. */
  resolve(importer: string, request: string): string | undefined {
    const resolver = resolverFor(this.aliases)
    const find = () =>
      resolver.resolveFileSync(importer, request).path ?? resolver.sync(dirname(importer), request).path
    // The file may be newer than what the resolver has seen.
    return find() ?? (resolver.clearCache(), find())
  }

  private imported(importer: string, request: string, name: string): StaticModule | undefined {
    // A fence of a page is no file, and is known only because it was added.
    const added = this.modules.get(join(dirname(importer), request))
    if (added) return added
    const path = this.resolve(importer, request)
    const isOwn = path && isModuleFile(path) && !STORY_FILE.test(path) && !/[\\/]node_modules[\\/]/.test(path)
    return isOwn && isFile(path) && (this.modules.has(path) || mayExport(path, name))
      ? this.load(path)
      : undefined
  }
}
