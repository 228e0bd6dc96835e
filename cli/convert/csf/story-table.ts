// Finds what each story and the meta of a CSF file are made of, after all spreads and assignments.
import type { Node, ObjectExpression, Statement } from '@babel/types'
import { PACKAGE } from '../../../contract/public-names'
import { constantBehind } from '../../../compiler/csf/component-object'
import type { CsfModule } from '../../../compiler/csf/module'
import { isCallOfName, isFunction, keyOf, withoutCasts } from '../../../compiler/sfc/parse-script'
import { leave } from '../conversion'

/** The code that a field is set to. Stories that spread one another share it. */
export interface Value {
  field: string
  /** An expression, or a method. */
  node: Node
  /** The member of an object literal that holds it. */
  member?: Node
  /** The story or the meta that it was written for, and the statement that sets it. */
  owner: Owner
  statement: Statement
}

/** A story or the meta. */
export interface Owner {
  /** The export's name: `default` for the meta. */
  name: string
  fields: Map<string, Value>
  /** Objects from elsewhere, which are spread in before the fields. */
  spreads: Node[]
  /** Its declaration, then assignments such as `Primary.args = …`. The new file has none of these statements. */
  statements: Statement[]
  /** Its TypeScript type, as written. */
  type?: Node
  /** A CSF 2 story is its own render function, so a spread of it has no `render`. */
  isFunction?: boolean
}

export class StoryTable {
  /** By export name. */
  readonly exported = new Map<string, Owner>()
  /** By the name that the file's code has for it. */
  readonly locals = new Map<string, Owner>()
  /** Each value that a field ever had, in the order of the file. */
  readonly history: { fields: Owner['fields']; value: Value; statement: Statement }[] = []
  /** The places that name a story only to spread it, bind it or set a field. They need no code in the new file. */
  readonly resolved = new Set<Node>()

  constructor(
    private readonly module: CsfModule,
    storyNames: string[],
  ) {
    const exportNames = exportsOf(module, new Set(['default', ...storyNames]))
    for (const statement of module.program.body) {
      if (statement.type === 'ExpressionStatement') this.readAssignment(statement, statement.expression)
      else if (statement.type !== 'ExportDefaultDeclaration') this.readDeclaration(statement, exportNames)
      else if (withoutCasts(statement.declaration).type !== 'Identifier')
        this.add('default', statement, statement.declaration)
    }
    const missing = ['default', ...storyNames].find((name) => !this.exported.has(name))
    if (missing)
      leave(
        module.source,
        Math.max(0, module.source.text.indexOf(missing)),
        `The export “${missing}” is not declared in this file.`,
        'Write it here.',
      )
  }

  get meta(): Owner {
    return this.exported.get('default')!
  }

  /** What `Primary.args` is at an offset of the file. */
  valueAt({ fields }: Owner, field: string, offset = Infinity): Value | undefined {
    return this.history.findLast(
      (it) => it.fields === fields && it.value.field === field && it.statement.end! <= offset,
    )?.value
  }

  private readDeclaration(statement: Statement, exportNames: Map<string, string>): void {
    const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement
    if (node.type === 'FunctionDeclaration' && exportNames.has(node.id!.name))
      this.locals.set(node.id!.name, this.add(exportNames.get(node.id!.name)!, statement, node))
    for (const { id, init } of node.type === 'VariableDeclaration' ? node.declarations : []) {
      if (id.type !== 'Identifier' || !init || !exportNames.has(id.name)) continue
      if (Object(node).declarations.length > 1)
        leave(
          this.module.source,
          id,
          `“${id.name}” shares its declaration with another name.`,
          'Declare it by itself.',
        )
      const type =
        id.typeAnnotation?.type === 'TSTypeAnnotation' ? id.typeAnnotation.typeAnnotation : undefined
      this.locals.set(id.name, this.add(exportNames.get(id.name)!, statement, init, type))
    }
  }

  private add(name: string, statement: Statement, init: Node, written?: Node): Owner {
    const type =
      written ??
      (init.type === 'TSSatisfiesExpression' || init.type === 'TSAsExpression'
        ? init.typeAnnotation
        : undefined)
    const owner: Owner = { name, fields: new Map(), spreads: [], statements: [statement], type }
    this.exported.set(name, owner)
    this.readValue(owner, init)
    return owner
  }

  private readValue(owner: Owner, given: Node): void {
    const { scripts, source } = this.module
    const node = withoutCasts(given)
    const alias = this.ownerNamedBy(node)
    if (alias)
      return void Object.assign(owner, {
        fields: alias.fields,
        spreads: alias.spreads,
        isFunction: alias.isFunction,
      })
    const value = constantBehind(scripts, node)
    const bound = boundFunction(value)
    if (isFunction(value) || bound) {
      owner.isFunction = true
      return this.set(owner, 'render', bound ?? node)
    }
    if (value.type === 'ObjectExpression') return this.readMembers(owner, value)
    if (isCallOfName(value) && this.readKnownCall(owner, value.callee.name, value.arguments)) return
    const what = owner.name === 'default' ? 'The meta' : `The story “${owner.name}”`
    leave(
      source,
      node,
      `${what} is made by code that only a run would explain.`,
      'Write it as an object or a function.',
    )
  }

  /** Reads our own `story(Example, options)`, and Vue's `defineComponent(object)`, which returns its object. */
  private readKnownCall(owner: Owner, callee: string, [first, second]: Node[]): boolean {
    const { scripts } = this.module
    const isStory = scripts.imports.has(callee) && scripts.exportOf(callee, PACKAGE) === 'story'
    const object = isStory ? second : scripts.exportOf(callee, 'vue') === 'defineComponent' ? first : null
    if (!first || object === null || (object && object.type !== 'ObjectExpression')) return false
    if (isStory) this.set(owner, 'story', first)
    if (object) this.readMembers(owner, object)
    return true
  }

  private readMembers(owner: Owner, { properties }: ObjectExpression): void {
    for (const member of properties) {
      if (member.type === 'SpreadElement') {
        this.readSpread(owner, member.argument)
        continue
      }
      const key = keyOf(member)
      if (key === undefined || (member.type === 'ObjectMethod' && member.kind !== 'method'))
        leave(
          this.module.source,
          member,
          'This field is a getter, or has a computed name.',
          'Write it as a plain field.',
        )
      this.set(owner, key, member.type === 'ObjectProperty' ? member.value : member, member)
    }
  }

  private readSpread(owner: Owner, given: Node): void {
    const base = this.ownerNamedBy(withoutCasts(given))
    const node = constantBehind(this.module.scripts, given)
    if (!base && node.type === 'ObjectExpression') return this.readMembers(owner, node)
    if (!base && isCallOfName(node) && this.readKnownCall(owner, node.callee.name, node.arguments)) return
    const foreign = base?.spreads ?? [given]
    // Storybook's index reads these four from the text, so no spread can replace them there. It may replace any other field.
    const hidden = [...owner.fields.keys()].filter((it) => !['title', 'name', 'id', 'tags'].includes(it))
    if (foreign.length > 0 && hidden.length > 0)
      leave(
        this.module.source,
        given,
        `This spread may replace the field “${hidden[0]}” above it.`,
        'Move the spread to the top of the object.',
      )
    owner.spreads.push(...foreign)
    for (const value of base?.fields.values() ?? [])
      if (!base!.isFunction || value.field !== 'render') this.record(owner, value)
  }

  private readAssignment(statement: Statement, node: Node): void {
    if (
      node.type !== 'AssignmentExpression' ||
      node.operator !== '=' ||
      node.left.type !== 'MemberExpression'
    )
      return
    const field = keyOf({ key: node.left.property, computed: node.left.computed })
    const owner = field === undefined ? undefined : this.ownerNamedBy(withoutCasts(node.left.object))
    if (!owner) return
    owner.statements.push(statement)
    // Storybook calls a function story itself, whatever its `render` is.
    this.set(owner, owner.isFunction && field === 'render' ? 'render of a function' : field!, node.right)
  }

  private set(owner: Owner, field: string, node: Node, member?: Node): void {
    const borrowed = field === 'render' ? this.renderNamedBy(withoutCasts(node)) : undefined
    this.record(owner, borrowed ?? { field, node, member, owner, statement: owner.statements.at(-1)! })
  }

  private record({ fields, statements }: Owner, value: Value): void {
    fields.set(value.field, value)
    this.history.push({ fields, value, statement: statements.at(-1)! })
  }

  /** The render function that `Primary.render` stands for, or `Primary` if that story is a function. */
  private renderNamedBy(node: Node): Value | undefined {
    const isMember =
      node.type === 'MemberExpression' && keyOf({ key: node.property, computed: node.computed }) === 'render'
    const name = isMember ? withoutCasts(node.object) : node
    const owner = name.type === 'Identifier' ? this.locals.get(name.name) : undefined
    if (!owner?.fields.has('render') || !!owner.isFunction === isMember) return
    this.resolved.add(name)
    return owner.fields.get('render')
  }

  private ownerNamedBy(node: Node): Owner | undefined {
    const owner = node.type === 'Identifier' ? this.locals.get(node.name) : undefined
    if (owner) this.resolved.add(node)
    return owner
  }
}

/** `Template` in `Template.bind({})`. */
export function boundFunction(node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression' || node.arguments.length > 1)
    return
  return keyOf({ key: node.callee.property, computed: node.callee.computed }) === 'bind'
    ? withoutCasts(node.callee.object)
    : undefined
}

/** The export names among `wanted`, by local name. */
function exportsOf({ program }: CsfModule, wanted: Set<string>): Map<string, string> {
  const names = new Map([...wanted].map((name) => [name, name]))
  for (const statement of program.body) {
    const value = statement.type === 'ExportDefaultDeclaration' && withoutCasts(statement.declaration)
    if (value && value.type === 'Identifier') names.set(value.name, 'default')
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) continue
    for (const it of statement.specifiers) {
      const name = keyOf({ key: it.exported })!
      if (it.type !== 'ExportSpecifier' || !wanted.has(name)) continue
      names.delete(name)
      names.set(it.local.name, name)
    }
  }
  return names
}
