// Rewrites the script of an example as the script of an SFC.
import type { Node, Program } from '@babel/types'
import { isCallOfName, memberKey, rangeOfNode } from '../../../compiler/js/parse-script'
import { renamesIn } from '../../../compiler/js/renaming'
import { nodesIn } from '../../../compiler/js/search'
import { insertion, replacement, type Edit } from '../../../compiler/text/edits'
import type { SourceText } from '../../../compiler/text/source-text'
import { clauseCode } from '../../../contract/import-code'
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
    const member = value === call ? 'default' : memberKey(value)
    const local = first ? source.slice(rangeOfNode(first.id)) : ''
    const isPattern = first?.id.type === 'ObjectPattern'
    if (!member || (isPattern && value !== call)) return []
    const names = isPattern ? local.replaceAll(':', ' as') : clauseCode([{ imported: member, local }])
    const code = `import ${names && `${names} from `}${source.slice(rangeOfNode(path))}`
    return [replacement(rangeOfNode(statement), code + source.text.slice(value.end!, statement.end!))]
  })
  const stray = nodesIn(program)
    .filter(isRequire)
    .find((it) => !edits.some(({ start, end }) => start <= it.start! && it.end! <= end))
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
      edits.push(
        insertion(init?.start ?? id.end!, init ? `${maker}(` : ' = ref('),
        insertion(init?.end ?? id.end!, ')'),
      )
    }
  }
  const values = program.body
    .flatMap((it): Node[] =>
      it.type === 'VariableDeclaration' ? it.declarations : it.type === 'ImportDeclaration' ? [] : [it],
    )
    .flatMap((it) => renamesIn(it, (name) => (refs.has(name) ? `${name}.value` : undefined)))
  return { edits: [...edits, ...values], fromVue: [...fromVue] }
}
