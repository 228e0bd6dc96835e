import type { CompileContext, Extension } from 'mdast-util-from-markdown'

const VOID_TAGS = 'area br col embed hr img input source track wbr'.split(' ')

/** The tags of HTML that need no end, such as `<br>`, less those that this page ends as JSX may. */
export const voidTagsOf = (text: string) => VOID_TAGS.filter((name) => !text.includes(`</${name}>`))

/** Has those tags close themselves. */
export function voidTagExtension(names: string[]): Extension {
  function exitName(this: CompileContext): undefined {
    const tag = this.data.mdxJsxTag!
    if (names.includes(tag.name!)) tag.selfClosing = true
  }
  return { exit: { mdxJsxFlowTagName: exitName, mdxJsxTextTagName: exitName } }
}
