import type { Statement } from '@babel/types'
import { rangeOfNode } from '../../../js/parse-script'
import { referencesIn } from '../../../js/references'
import type { Range } from '../../../text/source-text'
import type { Prose } from '../model'
import type { PageModule } from '../module'
import { isBlocksPath } from './blocks'
import { assertHasNoJsx, jsxIn, parseCode } from './expression'

/** Removes from the stories' script the code that only the prose uses. It may be React, which no story should load. */
export function keepWhatStoriesUse({ meta, stories, module }: Prose, namesInBodies: string[]): void {
  const { source } = module
  const bodies = stories.map(({ body }) => body)
  const expressions = [...meta, ...stories.flatMap(({ fields }) => fields), ...bodies]
    .flatMap((it) => (it && 'code' in it ? it.code : []))
    .filter((part): part is Range => typeof part !== 'string')
    .map((range) => parseCode(source, range))
  const setUp = module.chunks.flatMap(({ statements }) => statements).filter((it) => isSetUp(module, it))
  const needed = module.statementsFor([
    ...setUp.flatMap((node) => referencesIn(node).map(({ name }) => name)),
    ...expressions.flatMap((node) => referencesIn(node).map(({ name }) => name)),
    ...bodies.flatMap((it) => (it?.kind === 'value' ? (it.components ?? []) : [])),
    ...namesInBodies,
  ])

  const used = [...new Set([...needed, ...setUp])]
  const declarations = used.filter(({ type }) => type !== 'ImportDeclaration')
  for (const node of [...expressions, ...declarations]) {
    assertHasNoJsx(source, node)
    const block = referencesIn(node).find(({ name }) => isBlocksPath(module.originOf(name)))
    if (!block) continue
    const problem = `A story uses ${block.name}, but doc blocks are only on the page.`
    throw source.error(
      'INVALID_FIELD',
      rangeOfNode(block.node),
      problem,
      'Move this code to a module, and import it.',
    )
  }
  module.moved.push(...declarations)

  const kept = new Set(used)
  for (const { statements, edits } of module.chunks) {
    for (const it of statements) {
      const specifier = it.type === 'ImportDeclaration' ? it.source.value : undefined
      const isBare = it.type === 'ImportDeclaration' && it.specifiers.length === 0
      if (isBlocksPath(specifier) || !(isBare || kept.has(it)))
        edits.unshift({ ...rangeOfNode(it), text: '' })
      else if (/^(Variable|Function|Class)Declaration$/.test(it.type))
        edits.push({ start: it.start!, end: it.start!, text: 'export ' })
    }
  }
}

/** Whether a statement is run for its effect, as `library.add(icon)` is, and needs no React. Any story may count on it. */
function isSetUp(module: PageModule, statement: Statement): boolean {
  if (!statement.type.endsWith('Statement') || jsxIn(statement)) return false
  const names = referencesIn(statement).map(({ name }) => name)
  const isForPage = (name: string) =>
    module
      .statementsFor([name])
      .some((it) => (it.type === 'ImportDeclaration' ? isBlocksPath(it.source.value) : jsxIn(it)))
  return !names.some(isForPage)
}
