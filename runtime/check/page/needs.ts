import type { App } from 'vue'
import type { Needs } from '../../../contract/check'
import { SUPPLIED_TAG, type ImportEntry, type ImportTable } from '../../../contract/import-table'
import { parts } from './preview'

const IMPORT = /^\s*import\s+(?:[^'"]*?\bfrom\s*)?['"]([^'"]+)|\b(?:import|require)\(\s*['"]([^'"]+)/gm
/** A path, or an alias such as `@/kit` and `~/kit`. */
const NO_PACKAGE = /^([./~#$]|@\/)/

/** Notes what a Usage takes from the app around it. */
export class NeedsRecorder {
  /** The tags that are neither components nor elements. */
  readonly unresolved = new Set<string>()
  private readonly components = new Set<string>()
  private readonly directives = new Set<string>()

  /** The module `vue` for the Usage. */
  vue(): object {
    const { vue } = parts()
    const isOwn = (kind: 'components' | 'directives', found: unknown) => {
      const { type } = vue.getCurrentInstance() ?? {}
      return found === type || Object.values(Object(type)[kind] ?? {}).includes(found)
    }
    return {
      ...vue,
      resolveComponent: (name: string, maybeSelfReference?: boolean) => {
        const found = vue.resolveComponent(name, maybeSelfReference)
        if (typeof found === 'string' && !customElements.get(name)) this.unresolved.add(name)
        if (!isOwn('components', found)) this.components.add(name)
        return found
      },
      resolveDirective: (name: string) => {
        const found = vue.resolveDirective(name)
        if (!isOwn('directives', found)) this.directives.add(name)
        return found
      },
    }
  }

  /** A table that also notes each tag for which a plugin of the build supplies the import. */
  table(table: ImportTable): ImportTable {
    const entries = table.entries.map((entry): ImportEntry => {
      const [from, name, local, resolve] = entry
      if (from !== SUPPLIED_TAG) return entry
      const noting = (usual: unknown) => (
        this.components.add(name!),
        (resolve as (it: unknown) => unknown)(usual)
      )
      return [from, name, local, noting]
    })
    return { ...table, entries }
  }

  needsOf(code: string, app: App): Needs {
    const words = new Set(code.match(/[\w$]+/g))
    const imports = Array.from(code.matchAll(IMPORT), ([, statement, call]) => (statement ?? call)!)
    return {
      components: [...this.components].sort(),
      directives: [...this.directives].sort(),
      properties: Object.keys(app.config.globalProperties)
        .filter((name) => words.has(name))
        .sort(),
      imports: [...new Set(imports.filter((it) => NO_PACKAGE.test(it)))].sort(),
    }
  }
}
