// The code that gives a component its `source`. It needs no Storybook. Every path here is absolute.
import { emitAttach } from '../compiler/emit/attach-source'
import { describeModule, describeSfc } from '../compiler/emit/component-source'
import { emitImportTable, entriesByImport } from '../compiler/emit/import-table'
import { markJsxModule, markSfc } from '../compiler/emit/mark-source'
import { BLOCK_NAME } from '../compiler/sfc/source-request'
import { normalizeText, SourceText } from '../compiler/text/source-text'
import { withinStack } from '../compiler/text/stack-limit'
import type { CompileOptions } from '../contract/compile-options'
import type { Builder } from './builder'
import { assetFinder, includedFileReader, readSource } from './files'
import { planInput } from './plan-input'

/**
 * Rewrites the `code` of an SFC or a JSX module so that it will carry its source, or returns nothing if it asks for
 * none. `isIncluded` says that the `includeSource` option lists the file.
 */
export function markComponent(
  root: string,
  path: string,
  code: string,
  isIncluded: boolean,
): SourceText | undefined {
  const isSfc = path.endsWith('.vue')
  const asksForSource = isSfc ? isIncluded || code.includes(BLOCK_NAME) : isIncluded && /\.[jt]sx$/.test(path)
  if (!asksForSource) return
  // The builder has decoded `code` leniently. Reading the file ourselves reports a wrong encoding.
  const saved = readSource(root, path)
  const given = new SourceText(saved.path, normalizeText(code))
  return isSfc ? markSfc(given, isIncluded) : markJsxModule(given, emitAttach(describeModule(saved), false))
}

/**
 * What an SFC's `<include-source/>` block compiles to: the code of a function that gives the component its source, and
 * the import statements which that code needs. With `compile`, the component also gets what a story needs, such as a
 * link to the plan of its Usage.
 */
export function sourceBlock(builder: Builder, path: string, compile?: CompileOptions) {
  const source = readSource(builder.root, path)
  const readIncluded = includedFileReader(builder, path, source)
  const { tableImports, hasUsage, ...described } = withinStack(source, () =>
    describeSfc(source, readIncluded, compile),
  )
  if (hasUsage) described.plan = builder.linkPlan?.(planInput('component', source, compile!))
  const hasAsset = assetFinder(path)
  const { statements, entries } = entriesByImport(
    tableImports?.filter((it) => !it.isAsset || hasAsset(it.from)) ?? [],
  )
  const imports = tableImports && emitImportTable(source, entries)
  return { statements, attach: emitAttach(described, builder.isHot && !!compile, imports) }
}

/** That block as a module. */
export function sourceModule(...parameters: Parameters<typeof sourceBlock>): string {
  const { statements, attach } = sourceBlock(...parameters)
  return [...statements, `export default ${attach}\n`].join('\n')
}
