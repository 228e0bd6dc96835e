import type { Node, Statement } from '@babel/types'
import { inferRuntimeType, resolveTypeElements, type SimpleTypeResolveContext } from 'vue/compiler-sfc'
import { getDocblock, getDoclets } from 'vue-docgen-api'

/** A prop, event or slot, in the shape that vue-docgen-api gives it. */
export interface Member {
  name: string
  description?: string
  tags?: object
  required?: boolean
  type?: { name: string } | { names: string[] }
}

type TypeScope = NonNullable<SimpleTypeResolveContext['scope']>

/** The description and tags in the doc comment above a node. */
export function docCommentOf(node: Node): Pick<Member, 'description' | 'tags'> {
  const block = node.leadingComments && getDocblock({ value: node } as never)
  if (!block) return {}
  const { description, tags = [] } = getDoclets(block)
  return { description, tags: Object.fromEntries(tags.map((tag) => [tag.title, [tag]])) }
}

/** Follows the types of one SFC through its imports, with Vue's own resolver. */
export class TypeReader {
  private readonly context: SimpleTypeResolveContext

  constructor(source: string, filename: string, ast: Statement[]) {
    const error = (message: string) => {
      throw new Error(message)
    }
    this.context = { source, filename, ast, options: {}, error, warn() {} } as never
  }

  files(): string[] {
    return [...(this.context.deps ?? [])]
  }

  props(type: Node): Member[] {
    return Object.entries(this.elements(type).props).map(([name, member]) => {
      const declared = member.type === 'TSPropertySignature' && member.typeAnnotation?.typeAnnotation
      const typeName = declared ? this.name(declared, member._ownerScope) : 'func'
      return { name, ...docCommentOf(member), required: !member.optional, type: { name: typeName } }
    })
  }

  events(type: Node): Member[] {
    const { props, calls = [] } = this.elements(type)
    const named = Object.entries(props).map(([name, member]) => {
      const payload = member.typeAnnotation?.typeAnnotation
      const names = payload ? [this.text(payload, member._ownerScope)] : []
      return { name, ...docCommentOf(member), type: { names } }
    })
    const signed = calls.flatMap((call) => {
      const [event] = call.parameters
      const names = event?.typeAnnotation?.type === 'TSTypeAnnotation' && event.typeAnnotation.typeAnnotation
      return ((names && this.literals(names)) || []).map((name) => ({
        name: String(name),
        ...docCommentOf(call),
      }))
    })
    return [...named, ...signed]
  }

  slots(type: Node): Member[] {
    try {
      return Object.entries(this.elements(type).props).map(([name, slot]) => ({
        name,
        ...docCommentOf(slot),
      }))
    } catch {
      // Vue never resolves this type, so it may be one that Vue cannot follow, with computed keys say.
      return []
    }
  }

  /** A name from which Storybook picks the right control: it reads `"a" | "b"` as a list of options. */
  name(type: Node, scope?: TypeScope): string {
    const literals = this.literals(type, scope)
    if (literals && literals.length > 1) return literals.map((value) => JSON.stringify(value)).join(' | ')
    const parts = type.type === 'TSUnionType' ? type.types.filter((part) => !isNullish(part)) : [type]
    const [kind = '', ...others] = new Set(
      parts.flatMap((part) => inferRuntimeType(this.context, part, scope)),
    )
    const isPrimitive = others.length === 0 && ['String', 'Number', 'Boolean'].includes(kind)
    return isPrimitive ? kind.toLowerCase() : this.text(type, scope)
  }

  private literals(type: Node, scope?: TypeScope): (string | number)[] | undefined {
    if (isNullish(type)) return []
    if (type.type === 'TSLiteralType' && type.literal.type === 'NumericLiteral') return [type.literal.value]
    if (type.type === 'TSUnionType') {
      const parts = type.types.map((part) => this.literals(part, scope))
      return parts.every((part) => part !== undefined) ? parts.flat() : undefined
    }
    // Vue lists the members of a string union only as the keys of `{ [K in Union]: … }`.
    const mapped = { type: 'TSMappedType', typeParameter: { name: 'K', constraint: type } }
    try {
      return Object.keys(this.elements(mapped as Node, scope).props)
    } catch {
      return undefined
    }
  }

  private elements(type: Node, scope?: TypeScope) {
    return resolveTypeElements(this.context, type, scope)
  }

  /** The code of a node, from the SFC or from the imported file that `scope` stands for. */
  text({ start, end }: Node, scope?: TypeScope): string {
    // Vue makes up the node of a member that several types share, and gives it no place.
    if (start == null || end == null) return 'unknown'
    const offset = scope?.offset ?? 0
    return (scope ?? this.context).source.slice(offset + start, offset + end)
  }
}

const isNullish = ({ type }: Node) => type === 'TSUndefinedKeyword' || type === 'TSNullKeyword'
