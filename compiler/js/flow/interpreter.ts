import type {
  CallExpression,
  Class,
  Function as FunctionNode,
  NewExpression,
  Node,
  ObjectExpression,
  OptionalCallExpression,
} from '@babel/types'
import { isFunction, isMember, keyOf, withoutCasts } from '../parse-script'
import type { Reference } from '../references'
import type { Scripts } from '../scripts'
import { ANY_KEY, Cell, Frame, Values, type FunctionCode } from './heap'
import { callKnown } from './known-calls'
import { callBack, callMethod, callValue, read, write } from './operations'

/** The function, or the top-level statement, that a node is in. */
type Place = Pick<FunctionCode, 'frame' | 'receiver' | 'result' | 'rest'>

const newCode = (receiver = new Values()): FunctionCode => ({
  frame: new Frame(),
  parameters: [],
  rest: new Cell('list'),
  receiver,
  result: new Values(),
})

/** The key of a member. An index counts as any key, since a list's items move. */
function cellKeyOf(key: Node, computed?: boolean): string {
  if (key.type === 'PrivateName') return `#${key.id.name}`
  const name = keyOf({ key, computed })
  return name === undefined || /^\d+$/.test(name) ? ANY_KEY : name
}

/** Walks one top-level statement once, and notes in frames and cells where its values may flow. */
export class Interpreter {
  private readonly freeNames: Set<Node>
  /** Holds the statement's local variables. Those of one name count as one. */
  private readonly scope = new Cell('object')
  /** The function that the statement declares, if it does. It keeps no local variable from call to call. */
  private outermost?: Node

  constructor(
    private readonly scripts: Scripts,
    private readonly topLevel: (name: string) => Values,
    references: Reference[],
    /** The identifiers that mean no top-level name, but a variable of a function around the statement. */
    private readonly unknown: ReadonlySet<Node> = new Set(),
  ) {
    this.freeNames = new Set(references.map(({ node }) => node))
  }

  /** Returns the statement's frame. `names` are the top-level names that it declares. */
  run(node: Node, names: string[]): Frame {
    const place = newCode(Values.of(new Cell('import')))
    this.outermost = node.type === 'VariableDeclarator' && node.init ? withoutCasts(node.init) : node
    this.evaluate(node, place)
    for (const name of names) this.topLevel(name).add(this.scope.member(name))
    return place.frame
  }

  private evaluate(wrapped: Node | null | undefined, place: Place): Values {
    if (!wrapped) return new Values()
    const node = withoutCasts(wrapped)
    const { frame } = place
    const value = (child?: Node | null) => this.evaluate(child, place)
    if (isFunction(node)) return this.declared(node, this.functionCell(node, place))
    if (isMember(node)) {
      if (node.computed) value(node.property)
      return read(frame, value(node.object), cellKeyOf(node.property, node.computed))
    }
    switch (node.type) {
      case 'Identifier':
        if (node.name === 'arguments') return Values.of(place.rest)
        if (!this.freeNames.has(node)) return this.scope.member(node.name)
        if (this.unknown.has(node)) return Values.of(new Cell('import'))
        frame.names.add(node.name)
        return this.topLevel(node.name)
      case 'ThisExpression':
      case 'Super':
        return place.receiver
      case 'ArrayExpression':
        return Values.of(new Cell('list').hold(ANY_KEY, Values.ofAll(node.elements.map(value))))
      case 'SpreadElement':
        return read(frame, value(node.argument), ANY_KEY)
      case 'ObjectExpression':
        return Values.of(this.withMembers(new Cell('object'), node.properties, place))
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.declared(node, this.classCell(node, place))
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.call(node, place)
      case 'TaggedTemplateExpression':
        return callValue(value(node.tag), { frame, args: node.quasi.expressions.map(value), isSpread: true })
      case 'VariableDeclarator':
        return this.assign(node.id, value(node.init), place, true)
      case 'AssignmentExpression':
        return Values.of(
          this.assign(node.left, value(node.right), place),
          ...(node.operator === '=' ? [] : [value(node.left)]),
        )
      case 'UpdateExpression':
        return this.assign(node.argument, new Values(), place)
      case 'UnaryExpression':
        if (node.operator === 'delete') return this.assign(node.argument, new Values(), place)
        break
      case 'ForOfStatement':
      case 'ForInStatement': {
        const isDeclared = node.left.type === 'VariableDeclaration'
        const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0]!.id : node.left
        const items = read(frame, value(node.right), ANY_KEY)
        this.assign(target, node.type === 'ForOfStatement' ? items : new Values(), place, isDeclared)
        return value(node.body)
      }
      case 'ReturnStatement':
        place.result.add(value(node.argument))
        return new Values()
      case 'YieldExpression':
        place.result.add(new Cell('list').hold(ANY_KEY, value(node.argument)))
        return new Values()
      case 'AwaitExpression':
        return value(node.argument)
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'SequenceExpression':
        return Values.of(...childrenOf(node).map(value))
      case 'TSModuleDeclaration':
        value(node.body)
        return this.declared(node, new Cell('opaque').hold(ANY_KEY, this.scope.parts))
    }
    for (const child of childrenOf(node)) value(child)
    return new Values()
  }

  /** Binds the own name of a function, a class or a namespace. */
  private declared(node: Node, cell: Cell): Values {
    if ('id' in node && node.id?.type === 'Identifier') this.scope.hold(node.id.name, cell)
    return Values.of(cell)
  }

  private functionCell(node: FunctionNode, outer: Place): Cell {
    const cell = new Cell('function')
    const code = (cell.code = newCode(node.type === 'ArrowFunctionExpression' ? outer.receiver : undefined))
    if (node !== this.outermost) cell.scope = this.scope
    for (const parameter of node.params) {
      const given = parameter.type === 'RestElement' ? Values.of(code.rest) : new Values()
      code.parameters.push(given)
      this.assign(parameter, given, code, true)
    }
    code.result.add(this.evaluate(node.body, code))
    return cell
  }

  /** One cell stands for a class and all its instances. To call it runs the fields and the constructor. */
  private classCell({ body, superClass }: Class, outer: Place): Cell {
    const cell = new Cell('function')
    const code = (cell.code = newCode(Values.of(cell)))
    const base = this.evaluate(superClass, outer)
    this.withMembers(cell, body.body, code).hold(ANY_KEY, read(code.frame, base, ANY_KEY))
    callBack(code.frame, Values.of(cell.member('constructor'), base), code.rest.parts, 'calls')
    cell.member('constructor').each((it) => it.code?.receiver.add(cell))
    // A parameter of the constructor may be a member too, as with `constructor(private rows)`.
    cell.hold(ANY_KEY, code.rest.parts)
    code.result.add(cell)
    return cell
  }

  private withMembers(
    cell: Cell,
    members: ObjectExpression['properties'] | Class['body']['body'],
    place: Place,
  ): Cell {
    for (const member of members) {
      if (!('key' in member)) {
        cell.hold(ANY_KEY, this.evaluate(member, place))
        continue
      }
      const isComputed = 'computed' in member && member.computed
      if (isComputed) this.evaluate(member.key, place)
      const values = this.evaluate('value' in member ? member.value : member, place)
      const kind = 'kind' in member ? member.kind : undefined
      if (kind === 'get') cell.getters.add(values)
      else if (kind === 'set') cell.setters.add(values)
      else cell.hold(cellKeyOf(member.key, isComputed), values)
    }
    return cell
  }

  private call(node: CallExpression | OptionalCallExpression | NewExpression, place: Place): Values {
    const args = node.arguments.map((it) => this.evaluate(it, place))
    const call = {
      frame: place.frame,
      args,
      isSpread: node.arguments.some((it) => it.type === 'SpreadElement'),
    }
    const callee = withoutCasts(node.callee)
    const root = isMember(callee) ? withoutCasts(callee.object) : callee
    const key = isMember(callee) ? cellKeyOf(callee.property, callee.computed) : undefined
    const isTopLevel = this.freeNames.has(root) && !this.unknown.has(root)
    const known = root.type === 'Identifier' && isTopLevel && callKnown(this.scripts, root.name, key, call)
    if (known) return known
    if (isMember(callee) && callee.computed) this.evaluate(callee.property, place)
    // `import()` and `import.meta` have no name to look up.
    const isModule = root.type === 'Import' || root.type === 'MetaProperty'
    const values = isModule ? Values.of(new Cell('import')) : this.evaluate(root, place)
    return key === undefined ? callValue(values, call) : callMethod(values, key, call)
  }

  /** Gives `values` to a name, a member or a pattern, and returns them. */
  private assign(wrapped: Node, values: Values, place: Place, isDeclared = false): Values {
    const target = withoutCasts(wrapped)
    const { frame } = place
    const into = (inner: Node, given: Values) => this.assign(inner, given, place, isDeclared)
    const part = (key: string) => read(frame, values, key)
    const rest = () => Values.of(new Cell('list').hold(ANY_KEY, part(ANY_KEY)))
    if (isMember(target)) {
      if (target.computed) this.evaluate(target.property, place)
      write(frame, this.evaluate(target.object, place), cellKeyOf(target.property, target.computed), values)
    } else if (target.type === 'Identifier' && !isDeclared && this.freeNames.has(target)) {
      frame.assigned.add(target.name)
      this.evaluate(target, place).add(values)
    } else if (target.type === 'Identifier') {
      this.scope.hold(target.name, values)
      if (!isDeclared) frame.write(this.scope, target.name)
    } else if (target.type === 'AssignmentPattern')
      into(target.left, Values.of(values, this.evaluate(target.right, place)))
    else if (target.type === 'RestElement') into(target.argument, values)
    else if (target.type === 'TSParameterProperty') into(target.parameter, values)
    else if (target.type === 'ArrayPattern') {
      for (const it of target.elements) if (it) into(it, it.type === 'RestElement' ? rest() : part(ANY_KEY))
    } else if (target.type === 'ObjectPattern') {
      for (const it of target.properties) {
        if (it.type === 'RestElement') into(it, rest())
        else into(it.value, part(cellKeyOf(it.key, it.computed)))
      }
    }
    return values
  }
}

/** The nodes right below a node, without its types and comments. */
function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .filter(([key]) => !/^type[A-Z]|Comments$/.test(key))
    .flatMap(([, child]: [string, unknown]) => child)
    .filter((child): child is Node => typeof (child as Node | null)?.type === 'string')
}
