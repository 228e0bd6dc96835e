// What the editor knows of the edit's own scripts: the names that they declare, and how to add an import.
import { ensureSyntaxTree, syntaxTree } from '@codemirror/language'
import type { ChangeSpec, EditorState } from '@codemirror/state'
import type { SyntaxNode } from '@lezer/common'
import type { ComponentImport } from '../../contract/editing'
import { clauseCode, specifierCode } from '../../contract/import-code'

interface Script {
  startTag: string
  program: SyntaxNode | undefined
  /** Where its code starts. */
  from: number
  code: string
}

function scriptsIn(state: EditorState): Script[] {
  const tree = ensureSyntaxTree(state, state.doc.length) ?? syntaxTree(state)
  return tree.topNode.getChildren('Element').flatMap((element) => {
    const { firstChild: tag, lastChild: end } = element
    const startTag = state.sliceDoc(tag!.from, tag!.to)
    if (!/^<script[\s>]/.test(startTag)) return []
    const program = element.getChild('Script') ?? undefined
    return { startTag, program, from: tag!.to, code: state.sliceDoc(tag!.to, end!.from) }
  })
}

const isSetup = ({ startTag }: Script) => /\ssetup[\s>=]/.test(startTag)

/** Inside these, a name is not one of the top level. */
const INNER_SCOPE =
  /^(Block|ParamList|ClassBody|ForStatement|ArrowFunction|FunctionExpression|TypeAnnotation)$/

function namesIn(state: EditorState, { program }: Script): string[] {
  const names: string[] = []
  program?.cursor().iterate(({ name, node, from, to }) => {
    const isShorthand =
      name === 'PropertyName' && node.parent?.name === 'PatternProperty' && node.nextSibling?.name !== ':'
    const isType = node.prevSibling?.name === 'type'
    if ((name === 'VariableDefinition' && !isType) || isShorthand) names.push(state.sliceDoc(from, to))
    return !INNER_SCOPE.test(name) && !/^import\s+type\s/.test(state.sliceDoc(from, from + 20))
  })
  return names
}

/** The top-level names that the template can use. Without `<script setup>` it can use none. */
export function templateNames(state: EditorState): string[] {
  const scripts = scriptsIn(state)
  return scripts.some(isSetup) ? scripts.flatMap((it) => namesIn(state, it)) : []
}

/** The change that imports a component, unless the edit has that name already. */
export function importChange(state: EditorState, source: ComponentImport): ChangeSpec {
  const scripts = scriptsIn(state)
  if (scripts.some((it) => namesIn(state, it).includes(source.local))) return []
  // A new `<script setup>` would replace the `setup()` of a plain script.
  const script = scripts.find(isSetup) ?? scripts.find(({ code }) => /\bsetup\b/.test(code))
  if (!script) {
    const lang = /\slang=\S+?(?=[\s>])/.exec(scripts[0]?.startTag ?? '')?.[0] ?? ''
    return { from: 0, insert: `<script setup${lang}>\n${statementOf(source)}\n</script>\n\n` }
  }

  return [addedImport(state, script, source), isSetup(script) ? [] : registration(script, source.local)]
}

/** A plain script must also list the component in its options. */
function registration({ code, from }: Script, name: string): ChangeSpec {
  const listed = /\bcomponents:\s*\{/.exec(code)
  const options = listed ?? /export default\s*(\w+\(\s*)?\{/.exec(code)
  if (!options) return []
  const insert = listed ? ` ${name},` : `\n  components: { ${name} },`
  return { from: from + options.index + options[0].length, insert }
}

const statementOf = ({ from, ...name }: ComponentImport) => `import ${clauseCode([name])} from '${from}'`

function addedImport(state: EditorState, script: Script, source: ComponentImport): ChangeSpec {
  const imports = script.program?.getChildren('ImportDeclaration') ?? []
  const textOf = (node: SyntaxNode | null) => (node ? state.sliceDoc(node.from, node.to) : '')
  const ofModule = imports.find(
    (it) =>
      textOf(it.getChild('String')).slice(1, -1) === source.from && !/^import\s+type\s/.test(textOf(it)),
  )
  const lastName = ofModule?.getChild('ImportGroup')?.getChildren('VariableDefinition').at(-1)
  if (lastName && source.imported !== 'default')
    return { from: lastName.to, insert: `, ${specifierCode(source)}` }
  const from = imports.at(-1)?.to ?? script.from
  const lineEnd = from === state.doc.lineAt(from).to ? '' : '\n'
  return { from, insert: `\n${statementOf(source)}${lineEnd}` }
}
