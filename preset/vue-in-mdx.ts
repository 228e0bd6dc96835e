import type { ImportDeclaration, Program, Statement } from 'estree-jsx'
import { PROSE_JSX } from '../contract/prose-jsx'

interface MdxPluginOptions {
  mdxCompileOptions?: { recmaPlugins?: unknown[] | null }
}

/** The docs addon compiles each MDX file with what this hook returns, and so do we. */
export function mdxLoaderOptions(options: MdxPluginOptions = {}): MdxPluginOptions {
  const recmaPlugins = [...new Set([...(options.mdxCompileOptions?.recmaPlugins ?? []), recmaVueTags])]
  return { ...options, mdxCompileOptions: { ...options.mdxCompileOptions, recmaPlugins } }
}

const JSX_RUNTIME = /\/jsx(-dev)?-runtime$/
/** An addon that does the same job, by giving MDX a JSX runtime of its own. */
const OTHER_BRIDGE = 'storybook-addon-vue-mdx'

/**
 * Lets a page have Vue components as tags, whichever JSX runtime the project has chosen.
 *
 *   import { jsx as _jsx } from 'react/jsx-runtime'   →   import { jsx as vueSfc_jsx } from 'react/jsx-runtime'
 *                                                         const _jsx = globalThis[…]?.(vueSfc_jsx, vueSfcPage) ?? vueSfc_jsx
 */
const recmaVueTags = () => (program: Program) => {
  const index = program.body.findIndex(
    (it) => it.type === 'ImportDeclaration' && JSX_RUNTIME.test(String(it.source.value)),
  )
  const runtime = program.body[index] as ImportDeclaration | undefined
  if (!runtime || String(runtime.source.value).includes(OTHER_BRIDGE)) return
  const functions = runtime.specifiers.filter(({ local }) => local.name.startsWith('_jsx'))
  const lines = [
    `import vueSfcPageReact from 'react'`,
    `import { createPortal as vueSfcPortal } from 'react-dom'`,
    'const vueSfcPage = { React: vueSfcPageReact, createPortal: vueSfcPortal }',
    ...functions.map(
      ({ local: { name } }) =>
        `const ${name} = globalThis[Symbol.for('${PROSE_JSX}')]?.(vueSfc${name}, vueSfcPage) ?? vueSfc${name}`,
    ),
  ]
  for (const it of functions) it.local = { type: 'Identifier', name: `vueSfc${it.local.name}` }
  program.body.splice(index + 1, 0, ...lines.map(statementOf))
}

/** MDX's printer writes a literal's `raw` as it is, so a line of code needs no parser. */
const statementOf = (raw: string): Statement => ({
  type: 'ExpressionStatement',
  expression: { type: 'Literal', value: null, raw },
})
