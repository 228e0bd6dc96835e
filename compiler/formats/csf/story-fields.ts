// Finds what a story or a meta is made of, through spreads, constants, `bind`, factories and assignments.
import type { CallExpression, Node, ObjectExpression, Statement } from '@babel/types'
import { PACKAGE } from '../../../contract/public-names'
import { isCallOfName, isFunction, keyOf, memberKey, withoutCasts } from '../../js/parse-script'
import type { Scripts } from '../../js/scripts'
import { constantBehind } from './component-object'

/** The code that a field is set to. Stories that spread one another share it. */
export interface Field {
  kind: 'field'
  name: string
  /** An expression, or a method. */
  node: Node
  /** The member of an object literal that holds it. */
  member?: Node
  /** Our `story(Example)`, for the field `story` that it gives. */
  call?: Node
  /** The story or the meta that it was written for, and the statement that sets it. */
  owner: StoryExport
  statement: Statement
}

/** Code that may give any field: a `spread` of an import, a `member` that is a getter or computed, or the `whole` value. */
export interface Unread {
  kind: 'spread' | 'member' | 'whole'
  node: Node
}

export type Part = Field | Unread

/** A story or a meta, as far as the file's text tells. */
export interface StoryValue {
  /** The weakest first. A field that is set twice is here twice. */
  parts: Part[]
  /** A story of CSF 2 is its own `render`. */
  isFunction?: boolean
  /** `Primary` in `Primary.extend({ … })`. Storybook merges its args, and some other fields, with those of `parts`. */
  base?: StoryValue
}

export interface StoryExport extends StoryValue {
  /** `default` for the meta. */
  exportName: string
  /** The name that the file's code has for it. */
  localName?: string
  /** Its declaration, then assignments such as `Primary.args = …`. */
  statements: Statement[]
  /** Its TypeScript type, as written. */
  type?: Node
}

/** The last value of each field, in the order in which the fields first got one. */
export const fieldsOf = ({ parts }: StoryValue): Map<string, Field> =>
  new Map(parts.flatMap((it) => (it.kind === 'field' ? [[it.name, it]] : [])))

export const unreadPartsOf = ({ parts }: StoryValue): Unread[] => parts.filter((it) => it.kind !== 'field')

/** What decides a field at an offset of the file: its value, or else code after that which may have replaced it. */
export const partFor = ({ parts }: StoryValue, name: string, offset = Infinity): Part | undefined =>
  parts.findLast((it) => it.kind !== 'field' || (it.name === name && it.statement.end! <= offset))

/** `bind` and `Template` in `Template.bind({})`. */
export function methodCall(node: Node): { method?: string; object?: Node } {
  const callee = node.type === 'CallExpression' ? node.callee : undefined
  return callee?.type === 'MemberExpression'
    ? { method: memberKey(callee), object: withoutCasts(callee.object) }
    : {}
}

/** `Template` in `Template.bind({})`. */
export function boundFunction(node: Node): Node | undefined {
  const { method, object } = methodCall(node)
  return method === 'bind' && (node as CallExpression).arguments.length < 2 ? object : undefined
}

/** Constants that stand for one another in a circle end here. */
const MAX_DEPTH = 16

/** Is given the declarations and assignments of a file in their order, since a spread copies the fields of its moment. */
export class FieldReader {
  /** The stories and the meta, by the names that the file's code has for them. */
  readonly locals = new Map<string, StoryExport>()
  /** The places that name a story only to spread it, bind it or set a field. */
  readonly resolved = new Set<Node>()
  /** The assignments to other names, such as `Template.args = …`. */
  private readonly assignments = new Map<string, [field: string, value: Node][]>()

  constructor(
    private readonly scripts: Scripts,
    /** Whether the file uses CSF factories. */
    private readonly hasFactories: boolean,
  ) {}

  /** Reads `target.field = value`. Gives the story or the meta that `target` names, if it names one. */
  assign(target: Node, field: string, value: Node, statement: Statement): StoryExport | undefined {
    const story = this.storyNamedBy(target)
    story?.statements.push(statement)
    story?.parts.push(this.assignedField(story, story, field, value))
    if (!story && target.type === 'Identifier')
      this.assignments.set(target.name, [...(this.assignments.get(target.name) ?? []), [field, value]])
    return story
  }

  /** The value of some code in the latest statement of `owner`. Two names for one story share its `parts`. */
  read(given: Node, owner: StoryExport, depth = 0): StoryValue {
    const node = withoutCasts(given)
    const story = this.storyNamedBy(node)
    if (story) return { parts: story.parts, isFunction: story.isFunction, base: story.base }
    const code = constantBehind(this.scripts, node)
    const known = depth < MAX_DEPTH ? this.readCode(code, node, owner, depth + 1) : undefined
    const value = known ?? { parts: [{ kind: 'whole', node }] }
    const assignments = (node.type === 'Identifier' && this.assignments.get(node.name)) || []
    const assigned = assignments.map((it) => this.assignedField(value, owner, ...it))
    return assigned.length > 0 ? { ...value, parts: [...value.parts, ...assigned] } : value
  }

  /** `written` is the name of the constant that holds `code`, or else that code. */
  private readCode(code: Node, written: Node, owner: StoryExport, depth: number): StoryValue | undefined {
    const read = (it: Node | undefined): StoryValue => (it ? this.read(it, owner, depth) : { parts: [] })
    const render = isFunction(code) ? written : boundFunction(code)
    if (render) return { parts: [this.field(owner, 'render', render)], isFunction: true }
    if (code.type === 'ObjectExpression') return { parts: this.partsIn(code, owner, depth) }
    if (this.hasFactories && code.type === 'MemberExpression' && memberKey(code) === 'input')
      return read(code.object)
    if (code.type !== 'CallExpression') return

    const [first, second] = code.arguments
    const { method = '', object } = methodCall(code)
    if (this.hasFactories && /^(meta|story|extend)$/.test(method))
      return { parts: [...read(first).parts], base: method === 'extend' ? read(object) : undefined }
    if (!first || !isCallOfName(code)) return
    const { name } = code.callee
    if (this.scripts.exportOf(name, 'vue') === 'defineComponent' && first.type === 'ObjectExpression')
      return read(first)
    if (!this.scripts.imports.has(name) || this.scripts.exportOf(name, PACKAGE) !== 'story') return
    const { parts } = read(second)
    if (parts.some(({ kind }) => kind === 'whole')) return
    return { parts: [{ ...this.field(owner, 'story', first), call: code }, ...parts] }
  }

  private partsIn({ properties }: ObjectExpression, owner: StoryExport, depth: number): Part[] {
    return properties.flatMap((member): Part[] => {
      if (member.type === 'SpreadElement') {
        const { parts, isFunction, base } = this.read(member.argument, owner, depth)
        if (base || parts.some(({ kind }) => kind === 'whole'))
          return [{ kind: 'spread', node: member.argument }]
        // A spread of a function copies its members, and not the function.
        return isFunction ? parts.slice(1) : parts
      }
      const key = keyOf(member)
      if (key === undefined || (member.type === 'ObjectMethod' && member.kind !== 'method'))
        return [{ kind: 'member', node: member }]
      return [this.field(owner, key, member.type === 'ObjectProperty' ? member.value : member, member)]
    })
  }

  /** Storybook calls a story of CSF 2 itself, whatever its `render` is set to. */
  private assignedField({ isFunction }: StoryValue, owner: StoryExport, name: string, node: Node): Field {
    return this.field(owner, isFunction && name === 'render' ? 'render of a function' : name, node)
  }

  private field(owner: StoryExport, name: string, node: Node, member?: Node): Field {
    const borrowed = name === 'render' ? this.renderNamedBy(withoutCasts(node)) : undefined
    return borrowed ?? { kind: 'field', name, node, member, owner, statement: owner.statements.at(-1)! }
  }

  /** The render function that `Primary.render` stands for, or `Primary` if that story is a function. */
  private renderNamedBy(node: Node): Field | undefined {
    const isMember = node.type === 'MemberExpression' && memberKey(node) === 'render'
    const name = isMember ? withoutCasts(node.object) : node
    const story = name.type === 'Identifier' ? this.locals.get(name.name) : undefined
    const render = story && !!story.isFunction !== isMember ? fieldsOf(story).get('render') : undefined
    if (render) this.resolved.add(name)
    return render
  }

  private storyNamedBy(node: Node): StoryExport | undefined {
    const story = node.type === 'Identifier' ? this.locals.get(node.name) : undefined
    if (story) this.resolved.add(node)
    return story
  }
}
