import type { Node } from '@babel/types'
import { refuse } from '../../../contract/refusal'
import { ALWAYS, HAS_COMPONENT, type Code } from '../../../contract/usage-plan'
import { memberKey, withoutCasts } from '../../js/parse-script'
import { freeName } from '../../js/renaming'
import { isAllArgs, type Alias } from '../../model/aliases'
import type { Setup, SetupStatement } from '../../model/example'
import {
  isAlias,
  isExcerpt,
  nameAt,
  namesIn,
  soleName,
  usesIn,
  Variable,
  type Name,
  type Snippet,
  type Use,
} from '../../model/snippet'
import type { Planner } from '../planner'
import type { MarkupNames } from './setup-markup'

/** A name that a story adds to the script of its Usage. */
export interface Local {
  name: string
  node: number
}

/** What the names of one example are in Usage. They share a script with the file's, but no other example sees them. */
export class SetupScope {
  readonly locals = new Map<Variable, Local>()
  /** The statements that Usage has. One that only takes the args apart is gone, and its variables are filled in. */
  readonly statements: SetupStatement[]
  /** The uses of names in those statements and in the members. */
  readonly uses: Use[]
  /** The one reactive object that holds the args, where Usage declares it. */
  readonly args?: Local
  private readonly argNames: Map<Name | undefined, Alias>
  private readonly all: Local[] = []
  private readonly taken: Set<string>

  constructor(
    private readonly planner: Planner,
    { variables, statements, members, assets }: Setup,
    private readonly markup: MarkupNames,
    declaresArgs?: boolean,
  ) {
    const { graph, imports } = planner
    this.statements = statements.filter(({ argNames }) => declaresArgs || !argNames)
    this.argNames = new Map(declaresArgs ? [] : statements.flatMap(({ argNames }) => [...(argNames ?? [])]))
    const code = [...this.statements.flatMap(({ code }) => code), ...members.flatMap(({ value }) => value)]
    this.uses = usesIn(code)

    // No local may hide a name of the file that the example uses, or what that name needs.
    const inCode = namesIn(code).flatMap((it) => this.nameInFile(it) ?? [])
    const inMarkup = assets ? [...assets.keys()].filter((name) => !assets.get(name)) : markup.ofFile
    const outer = [...inCode, ...inMarkup, imports.vue('ref'), imports.vue('reactive')]
    const kept = graph.closure([ALWAYS, HAS_COMPONENT, ...graph.existing(outer)])
    this.taken = new Set([...outer, ...[...kept].map((node) => graph.names[node]!)])

    for (const [name, variable] of assets ?? []) {
      if (!variable) continue
      if (inCode.includes(name))
        refuse(`“${name}” means one thing in its template and another in its code. Rename one of them.`)
      this.locals.set(variable, this.reserve(name))
    }
    for (const variable of variables.filter((it) => !this.locals.has(it) && !this.argNames.has(it))) {
      const keys = members.flatMap(({ key, value }) => (key && soleName(value) === variable ? key : []))
      this.locals.set(variable, this.add(variable.wantedName, keys, variable.hiddenBy))
    }
    if (!declaresArgs) return
    const isOwnMember =
      !assets || members.some(({ key, value }) => key === 'args' && !this.aliasOfCode(value))
    this.args = this.add('args', isOwnMember ? [] : ['args'])
  }

  get names(): string[] {
    return this.all.map(({ name }) => name)
  }

  /** Adds a name that is as near to `wanted` as is free, and by which the markup can read the members with these `keys`. */
  add(wanted: string, keys: string[], hiddenBy?: Set<string>): Local {
    const isTaken = (name: string) =>
      this.taken.has(name) ||
      !!hiddenBy?.has(name) ||
      this.markup.wouldShadow(name, keys) ||
      (name !== wanted && this.planner.source.text.includes(name))
    return this.reserve(freeName(wanted, isTaken))
  }

  /** Adds exactly this name. */
  reserve(name: string): Local {
    const local = { name, node: this.planner.graph.add(name) }
    this.taken.add(name)
    this.all.push(local)
    return local
  }

  /** The name in Usage and the node of a variable, of an export of Vue, or of a name of the file. */
  find(name?: Name): Local | undefined {
    const inFile = this.nameInFile(name)
    if (inFile) return { name: inFile, node: this.planner.graph.named(inFile) }
    return name instanceof Variable ? this.locals.get(name) : undefined
  }

  /** The value that the runtime fills in for a name. */
  aliasOf(name?: Name): Alias | undefined {
    return isAlias(name) ? name : this.argNames.get(name)
  }

  /** The same for code such as `args`, `args.size` or `toRefs(args)`. */
  aliasOfCode(code: Snippet): Alias | undefined {
    const [excerpt, next] = code
    if (next || !isExcerpt(excerpt)) return this.aliasOf(soleName(code))
    const aliasAt = (given: Node): Alias | undefined => {
      const node = withoutCasts(given)
      if (this.planner.scripts.callsVue(node, 'toRefs'))
        return node.arguments[0] && aliasAt(node.arguments[0])
      if (node.type === 'MemberExpression' && !node.computed)
        return isAllArgs(aliasAt(node.object)) ? { path: ['args', memberKey(node)!] } : undefined
      const use = excerpt.uses.find((it) => it.node === node)
      return use && this.aliasOf(nameAt(use))
    }
    return aliasAt(excerpt.node)
  }

  /** The code for an alias of args, such as `args.size`, where Usage declares them. */
  declaredCodeOf(alias?: Alias | string): string | undefined {
    if (!this.args || typeof alias !== 'object' || alias.path[0] !== 'args') return
    if (alias.without || alias.or !== undefined)
      refuse('It takes its args apart, and also uses them as a whole. Read args.name in both places.')
    return [this.args.name, ...alias.path.slice(1)].join('.')
  }

  /** Refuses a Usage in which an arg brings in a top-level name that the story has for something else. */
  guards(): Code {
    const { graph, scripts } = this.planner
    return this.all
      .filter(({ name }) => scripts.binds(name))
      .map(({ name, node }) => {
        const reason = `“${name}” means one thing in the story and another in its file. Rename one of them.`
        return { if: node, code: [{ if: graph.named(name), code: [{ reason }] }] }
      })
  }

  private nameInFile(name?: Name): string | undefined {
    return typeof name !== 'object' ? name : 'vue' in name ? this.planner.imports.vue(name.vue) : undefined
  }
}
