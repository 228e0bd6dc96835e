// Points a link of Styleguidist's at the page that now has its content.
import { posix } from 'node:path'
import { unescape } from 'node:querystring'
import type { Definition, Image, Link } from 'mdast'
import { RELATIVE_URL } from '../../../compiler/formats/prose/page/links'
import { placeOf } from '../../../compiler/formats/prose/tree'
import { pascalWords } from '../../../compiler/model/names'
import type { Edit } from '../../../compiler/text/edits'
import { actionAt, type Note } from '../conversion'
import type { Document, StyleguidistInput } from './input'

/** An address inside the style guide, such as `#/Components/Button` or `/#!/Components?id=button`. */
const ROUTE = /^\.?\/?#!?\/([^?]*)(?:\?id=(.*))?$/

/** `headings` are those of the page, which keep an address such as `#button` for themselves. */
export function linkEdits(
  input: StyleguidistInput,
  { source, folder }: Document,
  node: Link | Image | Definition,
  { headings, notes }: { headings: string[]; notes: Note[] },
): Edit[] {
  const range = placeOf(node)
  const pageOf = (name: string) => {
    const component = input.findComponent(pascalWords(unescape(name)))
    return component && input.findPage(component)
  }
  function address(): string | undefined {
    const [isRoute, route = '', id = ''] = ROUTE.exec(node.url) ?? []
    if (isRoute) {
      const own = pageOf(posix.basename(route))
      const page = own ? own + (id && `#${id}`) : pageOf(id)
      const text = 'This link leads to a section of the style guide, which has no page. Point it elsewhere.'
      if (!page) notes.push(actionAt(source, range, text, node.url))
      return page
    }
    const isHeading = (it: string) => pascalWords(it).toLowerCase() === pascalWords(node.url).toLowerCase()
    if (node.url.startsWith('#')) return headings.some(isHeading) ? undefined : pageOf(node.url.slice(1))
    return node.url.replace(RELATIVE_URL, (path) => {
      const fromPage = posix.join(folder, path)
      return input.findPage(unescape(fromPage)) ?? (folder === '.' ? path : fromPage)
    })
  }
  const [url, at] = [address(), source.slice(range).lastIndexOf(node.url)]
  if (!url || url === node.url || at < 0) return []
  const start = range.start + at
  return [
    {
      start,
      end: start + node.url.length,
      text: url.replace(/[ ()]/g, (it) => `%${it.charCodeAt(0).toString(16)}`),
    },
  ]
}
