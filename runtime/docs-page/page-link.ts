import type { AnchorHTMLAttributes, ReactNode } from 'react'
import { indexEntriesOf, useDocsContext } from '../storybook/docs-context'
import type { Kit } from './kit'

/** A link to another story file by its path, as it works on GitHub. It opens that file's page, or its first story. */
export function pageLink(kit: Kit) {
  return function PageLink({
    href = '',
    from,
    ...props
  }: AnchorHTMLAttributes<HTMLElement> & { from?: string }): ReactNode {
    const entries = Object.values(indexEntriesOf(useDocsContext(kit)))
    // Paths are resolved as URLs, which drop a `..` at the root. The base is 32 folders deep so that none is dropped.
    const urlOf = (path: string, base = `file:///${'_/'.repeat(32)}`) => new URL(path, base)
    const fileUrl = (path: string) => urlOf(path.split('/').map(encodeURIComponent).join('/'))
    const target = urlOf(href, fileUrl(from ?? '').href)
    const pathOf = ({ pathname }: URL) => decodeURIComponent(pathname.replace(/%(?![\da-f]{2})/gi, '%25'))
    const found = entries.filter((it) => pathOf(fileUrl(it.importPath)) === pathOf(target))
    const entry = found.find(({ type }) => type === 'docs') ?? found[0]
    const link = entry ? `?path=/${entry.type}/${entry.id}${target.hash}` : href
    return kit.React.createElement(kit.blocks.AnchorMdx, { target: '', ...props, href: link })
  }
}
