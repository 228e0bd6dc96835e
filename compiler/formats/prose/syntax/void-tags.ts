import { isVoidTag } from '@vue/shared'
import type { CompileContext, Extension } from 'mdast-util-from-markdown'

/** Tests for a tag that needs no end, such as `<br>`. A page that writes `</br>` anywhere must end each `<br>`. */
export function voidTagTest(text: string): (name: string) => boolean {
  const endTags = new Set(text.match(/<\/[a-z]+>/g))
  return (name) => isVoidTag(name) && !endTags.has(`</${name}>`)
}

/** Makes MDX read `<br>` as `<br />`. */
export function voidTagExtension(isVoid: (name: string) => boolean): Extension {
  function exitName(this: CompileContext): undefined {
    const tag = this.data.mdxJsxTag!
    if (isVoid(tag.name!)) tag.selfClosing = true
  }
  return { exit: { mdxJsxFlowTagName: exitName, mdxJsxTextTagName: exitName } }
}
