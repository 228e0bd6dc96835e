import type { Node } from '@babel/types'
import { withoutCasts } from '../../js/parse-script'
import { referencesIn } from '../../js/references'
import { declaredIn, parameterNames } from '../../js/renaming'
import { StaticEvaluator } from '../../js/static-value'
import type { ComponentObject } from './component-object'
import type { CsfModule } from './module'

const MAX_DEPTH = 16

/**
 * The known stretches of a template, between which stands text that only a run gives. A static template has one.
 * `` `<b class="${TONE}">${args.text}</b>` `` gives `['<b class="calm">', '</b>']`.
 */
export function templatePartsOf(module: CsfModule, { template, ancestors }: ComponentObject): string[] {
  if (template.type === 'StringLiteral') return [template.value]
  const locals = localsIn(ancestors)
  const parts = ['']
  const write = (text: unknown) => void (parts[parts.length - 1] += String(text))

  function read(given: Node, visible: typeof locals, depth: number): void {
    const node = withoutCasts(given)
    const inner = (it: Node) => read(it, visible, depth)
    if (node.type === 'StringLiteral') return write(node.value)
    // A tag such as `html` is mostly there for the editor. The runtime checks that it changed nothing.
    if (node.type === 'TaggedTemplateExpression' && node === template) return inner(node.quasi)
    if (node.type === 'TemplateLiteral') {
      for (const [index, { value }] of node.quasis.entries()) {
        write(value.cooked ?? value.raw)
        if (node.expressions[index]) inner(node.expressions[index])
      }
      return
    }
    if (node.type === 'BinaryExpression' && node.operator === '+' && isText(node))
      return [node.left, node.right].forEach(inner)
    if (node.type === 'Identifier' && depth < MAX_DEPTH) {
      const isLocal = visible.has(node.name)
      const value = isLocal
        ? visible.get(node.name)
        : module.scripts.declarations.get(node.name)?.constantValue
      if (value) return read(value, isLocal ? visible : new Map(), depth + 1)
    }
    const isStatic = !referencesIn(node).some(({ name }) => visible.has(name))
    const value = isStatic ? new StaticEvaluator(module.scripts).evaluate(node) : undefined
    if (/^(string|number|boolean)$/.test(typeof value)) write(value)
    else parts.push('')
  }
  read(template, locals, 0)
  return parts
}

/** Whether `+` surely joins text here, and does not add numbers. */
const isText = (node: Node): boolean =>
  node.type === 'BinaryExpression'
    ? node.operator === '+' && (isText(node.left) || isText(node.right))
    : /^(String|Template)Literal$/.test(node.type)

/** The names that the functions around a node declare, each with its value if it is a constant. */
function localsIn(ancestors: Node[]): Map<string, Node | undefined> {
  const locals = new Map<string, Node | undefined>()
  for (const node of ancestors) {
    for (const name of parameterNames(node)) locals.set(name, undefined)
    for (const statement of node.type === 'BlockStatement' ? node.body : []) {
      for (const { name } of declaredIn(statement)) locals.set(name, undefined)
      if (statement.type !== 'VariableDeclaration' || statement.kind !== 'const') continue
      for (const { id, init } of statement.declarations)
        if (id.type === 'Identifier' && init) locals.set(id.name, init)
    }
  }
  return locals
}
