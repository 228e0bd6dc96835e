import { transformSync } from 'esbuild'
import { createElement, type FunctionComponent } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { compilePage } from '../../../compiler/formats/prose/page/compile'
import { modelOf } from '../../support/compile'
import { HOST } from './pages'

interface PageOptions {
  path?: string
  /** What the page's own imports give, by specifier. */
  modules?: Record<string, object>
  /** The components that a project gives all its pages. */
  components?: object
}

/** What React makes of a page that has no stories and no doc blocks. */
export async function htmlOf(
  text: string,
  { path = 'src/A.stories.mdx', modules, components }: PageOptions = {},
): Promise<string> {
  const host = { ...HOST, runtime: '../../../runtime/docs-page', mdx: { providerImportSource: null } }
  const { code } = transformSync(await compilePage(modelOf(text, path), host), { format: 'cjs' })
  const page = { exports: {} as { default: FunctionComponent<{ components?: object }> } }
  const given = { [HOST.blocks]: {}, [HOST.stories]: {}, ...modules }
  new Function('module', 'require', code)(page, (name: string) => given[name] ?? jest.requireActual(name))
  return renderToStaticMarkup(createElement(page.exports.default, { components })).replaceAll('>\n<', '><')
}
