import type { Node } from '@babel/types'
import { inferRuntimeType, resolveTypeElements, type SimpleTypeResolveContext } from 'vue/compiler-sfc'
import type { Member } from '../../contract/docgen'
import type { ProjectModules } from '../project-modules'
import type { StaticModule } from '../static-module'
import { docsAbove } from './doc-comments'
import { isNullish, literalsOf, type Literal } from './literal-types'

type TypeScope = NonNullable<SimpleTypeResolveContext['scope']>

/** Follows the types of one module through its imports, with Vue's own resolver. */
export class TypeReader {
  private readonly context: SimpleTypeResolveContext

  constructor(
    private readonly project: ProjectModules,
    private readonly module: StaticModule,
  ) {
    const error = (message: string) => {
      throw new Error(message)
    }
    const { path: filename, source, statements: ast } = module
    this.context = { source: source.text, filename, ast, options: {}, error, warn() {} } as never
  }

  files(): string[] {
    return [...(this.context.deps ?? [])]
  }

  props(type: Node): Member[] {
    return Object.entries(this.elements(type).props).map(([name, member]) => {
      const declared = member.type === 'TSPropertySignature' && member.typeAnnotation?.typeAnnotation
      const facts = declared ? this.facts(declared, member._ownerScope) : { type: { name: 'func' } }
      return { name, ...docsAbove(member), required: !member.optional, ...facts }
    })
  }

  events(type: Node): Member[] {
    const { props, calls = [] } = this.elements(type)
    const named = Object.entries(props).map(([name, member]) => {
      const payload = member.typeAnnotation?.typeAnnotation
      const names = payload ? [this.text(payload, member._ownerScope)] : []
      return { name, ...docsAbove(member), type: { names } }
    })
    const signed = calls.flatMap((call) => {
      const [event] = call.parameters
      const names = event?.typeAnnotation?.type === 'TSTypeAnnotation' && event.typeAnnotation.typeAnnotation
      return ((names && this.literals(names)) || []).map((name) => ({
        name: String(name),
        ...docsAbove(call),
      }))
    })
    return [...named, ...signed]
  }

  slots(type: Node): Member[] {
    return this.membersIfKnown(type).map(([name, slot]) => {
      const signature = slot.type === 'TSMethodSignature' ? slot : slot.typeAnnotation?.typeAnnotation
      const [parameter] = signature && 'parameters' in signature ? signature.parameters : []
      const passed = parameter?.typeAnnotation?.type === 'TSTypeAnnotation' && parameter.typeAnnotation
      const bindings = (passed ? this.membersIfKnown(passed.typeAnnotation, slot._ownerScope) : []).map(
        ([name, { typeAnnotation, _ownerScope }]) => ({
          name,
          type: typeAnnotation ? { name: this.text(typeAnnotation.typeAnnotation, _ownerScope) } : undefined,
        }),
      )
      return { name, ...docsAbove(slot), ...(bindings.length > 0 && { bindings }) }
    })
  }

  /** A prop's `type` has a name from which Storybook picks the right control: it reads `"a" | "b"` as options. */
  facts(type: Node, scope?: TypeScope): Required<Pick<Member, 'type' | 'kinds'>> {
    const literals = this.literals(type, scope) ?? []
    if (literals.length > 1) {
      const kinds = [...new Set(literals.map((value) => value.constructor.name))]
      return { type: { name: literals.map((value) => JSON.stringify(value)).join(' | ') }, kinds }
    }
    const parts = type.type === 'TSUnionType' ? type.types.filter((part) => !isNullish(part)) : [type]
    const inferred = parts.flatMap((part) => inferRuntimeType(this.context, part, scope))
    const kinds = [...new Set(inferred)].filter((kind) => kind !== 'null')
    const isPrimitive = kinds.length === 1 && ['String', 'Number', 'Boolean'].includes(kinds[0]!)
    return { type: { name: isPrimitive ? kinds[0]!.toLowerCase() : this.text(type, scope) }, kinds }
  }

  private literals(type: Node, scope?: TypeScope): Literal[] | undefined {
    if (type.type === 'TSUnionType') {
      const parts = type.types.map((part) => this.literals(part, scope))
      return parts.every((part) => part !== undefined) ? parts.flat() : undefined
    }
    const file = scope?.filename ?? this.module.path
    const module = file.includes('node_modules') ? this.module : this.project.load(file)
    const listed = module?.path === file ? literalsOf(module, type) : undefined
    if (listed ?? isNullish(type)) return listed ?? []
    // Vue also works out template literals and `Exclude`, but lists them only as the keys of `{ [K in Union]: … }`.
    const mapped = { type: 'TSMappedType', typeParameter: { name: 'K', constraint: type } }
    const keys = this.membersIfKnown(mapped as Node, scope).map(([key]) => key)
    return keys.length > 0 ? keys : undefined
  }

  private elements(type: Node, scope?: TypeScope) {
    return resolveTypeElements(this.context, type, scope)
  }

  /** The members of a type that Vue itself never resolves, and so may be unable to follow. */
  private membersIfKnown(type: Node, scope?: TypeScope) {
    try {
      return Object.entries(this.elements(type, scope).props)
    } catch {
      return []
    }
  }

  /** The code of a node, from this module or from the imported file that `scope` stands for. */
  private text({ start, end }: Node, scope?: TypeScope): string {
    // Vue makes up the node of a member that several types share, and gives it no place.
    if (start == null || end == null) return 'unknown'
    const offset = scope?.offset ?? 0
    return (scope ?? this.context).source.slice(offset + start, offset + end)
  }
}
