// Rewrites the script of an example as the script of an SFC.
import type { Node, Program } from '@babel/types'
import { isCallOfName, keyOf, rangeOfNode } from '../../../compiler/sfc/parse-script'
import { referencesIn } from '../../../compiler/sfc/references'
import { shorthandsIn } from '../../../compiler/sfc/renaming'
import type { SourceText } from '../../../compiler/text/source-text'
import type { Edit } from '../../../compiler/text/text-builder'
import { nodesIn } from '../code'
import { leave } from '../conversion'

const isRequire = (node: Node) => isCallOfName(node) && node.callee.name === 'require'

/** `const names = require('dogs').all` becomes `import { all as names } from 'dogs'`. */
export function requireEdits(source: SourceText, program: Program): Edit[] {
  const edits = program.body.flatMap((statement): Edit[] => {
    const [first, second] = statement.type === 'VariableDeclaration' ? statement.declarations : []
    const value = statement.type === 'ExpressionStatement' ? statement.expression : !second && first?.init
    const call = value && (value.type === 'MemberExpression' ? value.object : value)
    const [path] = call && isRequire(call) ? (Object(call).arguments as Node[]) : []
    if (!value || path?.type !== 'StringLiteral') return []
    const member =
      value.type === 'MemberExpression' ? keyOf({ key: value.property, computed: value.computed }) : 'default'
    const local = first ? source.slice(rangeOfNode(first.id)) : ''
    const isPattern = first?.id.type === 'ObjectPattern'
    if (!member || (isPattern && value !== call)) return []
    const names = isPattern
      ? local.replaceAll(':', ' as')
      : member === 'default'
        ? local
        : `{ ${member === local ? member : `${member} as ${local}`} }`
    return [
      {
        start: statement.start!,
        end: value.end!,
        text: `import ${names && `${names} from `}${source.slice(rangeOfNode(path))}`,
      },
    ]
  })
  const stray = nodesIn(program, isRequire).find(
    (it) => !edits.some(({ start, end }) => start <= it.start! && it.end! <= end),
  )
  if (stray)
    leave(
      source,
      stray,
      'This require() cannot become an import.',
      'Give its result a name at the top of the example.',
    )
  return edits
}

/** In Styleguidist every variable of an example is reactive: `let n = 1` becomes `const n = ref(1)`. */
export function reactiveEdits(
  program: Program,
  assigned: Set<string>,
  skipped: Edit[],
): { edits: Edit[]; fromVue: string[] } {
  const edits: Edit[] = []
  const fromVue = new Set<string>()
  const refs = new Set<string>()
  const insert = (at: number, text: string) => edits.push({ start: at, end: at, text })
  for (const statement of program.body) {
    if (statement.type !== 'VariableDeclaration' || skipped.some(({ start }) => start === statement.start))
      continue
    const isConstant = statement.kind === 'const'
    if (!isConstant && statement.declarations.every(({ id }) => id.type === 'Identifier'))
      edits.push({ start: statement.start!, end: statement.start! + statement.kind.length, text: 'const' })
    for (const { id, init } of statement.declarations) {
      if (id.type !== 'Identifier') continue
      const maker =
        !isConstant || assigned.has(id.name)
          ? 'ref'
          : /^(Object|Array)Expression$/.test(init?.type ?? '') && 'reactive'
      if (!maker) continue
      fromVue.add(maker)
      if (maker === 'ref') refs.add(id.name)
      insert(init?.start ?? id.end!, init ? `${maker}(` : ' = ref(')
      insert(init?.end ?? id.end!, ')')
    }
  }
  const shorthands = shorthandsIn(program)
  const uses = program.body
    .flatMap((it) => (it.type === 'ImportDeclaration' ? [] : referencesIn(it)))
    .filter(({ name }) => refs.has(name))
  const values = uses.map(({ name, node }) => ({
    ...rangeOfNode(node),
    text: `${shorthands.has(node.start!) ? `${name}: ` : ''}${name}.value`,
  }))
  return { edits: [...edits, ...values], fromVue: [...fromVue] }
}
