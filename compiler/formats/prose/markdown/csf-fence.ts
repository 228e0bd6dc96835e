import type { ExportDefaultDeclaration, Node, Statement } from '@babel/types'
import { storyNameFromExport } from 'storybook/internal/csf'
import { keyOf, memberKey, rangeOfNode, withoutCasts } from '../../../js/parse-script'
import type { Range } from '../../../text/source-text'
import { textField, type ProseField } from '../model'
import { namesDeclaredBy, namingEdit, withoutExport } from '../../../js/top-level'
import type { Chunk, PageModule } from '../module'

/** A story that a fence exports, with what the index can know of it. */
export interface ExportedStory {
  /** The name that holds it in the script. */
  local: string
  /** Its id, title and tags. A default export has none. */
  fields: ProseField[]
  hasPlay: boolean
}

/** Turns a default export into a constant, and returns its name. */
export function nameDefaultExport(chunk: Chunk, statement: ExportDefaultDeclaration): string {
  const name = `vueSfcDefault${statement.start}`
  chunk.edits.push(namingEdit(statement, name))
  return name
}

/** The CSF stories of a fence. */
export function exportedStories(
  module: PageModule,
  chunk: Chunk & { statements: Statement[] },
): ExportedStory[] {
  const annotations = annotationsIn(chunk.statements)
  function story(local: string, exported: string, at: Range): ExportedStory {
    const { storyName, name = storyName, tags, play } = Object.fromEntries(annotations.get(local) ?? [])
    const field = (name: string, node: Node) => ({ name, at: rangeOfNode(node), code: [rangeOfNode(node)] })
    const title = name
      ? field('title', name)
      : textField('title', storyNameFromExport(exported) || exported, at)
    const fields = [textField('id', exported, at), title, ...(tags ? [field('tags', tags)] : [])]
    return { local, fields, hasPlay: !!play }
  }

  return chunk.statements.flatMap((statement): ExportedStory[] => {
    if (statement.type === 'ExportDefaultDeclaration') {
      const hasPlay = writtenFields(statement.declaration).some(([name]) => name === 'play')
      return [{ local: nameDefaultExport(chunk, statement), fields: [], hasPlay }]
    }
    if (!statement.type.startsWith('Export') || Object(statement).exportKind === 'type') return []
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) {
      const problem = 'A story fence cannot pass on the exports of another file.'
      const fix = 'Show its stories with <docs-story id="…">, or import one and export it.'
      throw module.source.error('INVALID_STORY', rangeOfNode(statement), problem, fix)
    }
    return [
      ...namesDeclaredBy(statement).map((name) => story(name, name, rangeOfNode(statement))),
      ...statement.specifiers.flatMap((it) =>
        it.type === 'ExportSpecifier' && it.exportKind !== 'type'
          ? story(it.local.name, keyOf({ key: it.exported })!, rangeOfNode(it))
          : [],
      ),
    ]
  })
}

type Member = [name: string, value: Node]

/** The members of each top-level name, set in its object literal or afterwards, as in `Primary.tags = […]`. */
function annotationsIn(statements: Statement[]): Map<string, Member[]> {
  const found = new Map<string, Member[]>()
  for (const statement of statements) {
    const node = withoutExport(statement)
    for (const { id, init } of node.type === 'VariableDeclaration' ? node.declarations : []) {
      if (id.type === 'Identifier') found.set(id.name, init ? writtenFields(init) : [])
    }
    if (node.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression') continue
    const { left, right } = node.expression
    if (left.type !== 'MemberExpression' || left.object.type !== 'Identifier') continue
    const member: Member = [memberKey(left) ?? '', right]
    found.set(left.object.name, [...(found.get(left.object.name) ?? []), member])
  }
  return found
}

function writtenFields(expression: Node): Member[] {
  const node = withoutCasts(expression)
  if (node.type !== 'ObjectExpression') return []
  return node.properties.flatMap((it): Member[] => {
    if (it.type === 'SpreadElement') return []
    const name = keyOf(it) ?? ''
    if (it.type === 'ObjectProperty') return [[name, it.value]]
    return name === 'play' ? [[name, it]] : []
  })
}
