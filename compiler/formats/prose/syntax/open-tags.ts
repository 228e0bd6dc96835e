import type { Range } from '../../../text/source-text'
import { matchAt } from './raw-text'

/** How many characters after a tag we search for the end of its paragraph. */
const LOOKAHEAD = 4000

/** Counts the open tags that stand around whole paragraphs, such as `<details>`, while the page is parsed. */
export class OpenTags {
  count = 0
  /** The offset of the last tag that was counted. The parser reads some lines twice. */
  private lastCounted = -1

  constructor(
    private readonly text: string,
    private readonly isVoid: (name: string) => boolean,
  ) {}

  /** Counts the tags of a line, once the parser has accepted that line. */
  add(tags: Range[]): void {
    for (const tag of tags) {
      if (tag.start <= this.lastCounted) continue
      this.lastCounted = tag.start
      this.count += this.text[tag.start + 1] === '/' ? -1 : Number(this.nameOpenedBy(tag) !== undefined)
    }
  }

  /**
   * The end of the prose that follows a tag on its line, if the tag stays open beyond that paragraph, as the first does
   * in `<details><summary>More</summary>`. MDX 3 would take the tag into the paragraph, and miss its end.
   */
  proseAfter(tag: Range): number | undefined {
    const name = this.nameOpenedBy(tag)
    if (!name || name === 'Story' || matchAt(/[ \t]*(?:\n|$|\{|<!--)/y, this.text, tag.end)) return
    const ahead = this.text.slice(tag.end, tag.end + LOOKAHEAD)
    const length = ahead.search(/\n[ \t]*\n/)
    if (length < 0) return
    const paragraph = ahead.slice(0, length)
    const line = paragraph.split('\n', 1)[0]!
    const next = /^[ \t]*<([\w.-]+)/.exec(line)?.[1]
    if (balanceOf(name, paragraph) < 0 || (next && !line.includes(`</${next}>`))) return
    return tag.end + /^.*(?:\n\p{L}.*)*/u.exec(paragraph)![0].length
  }

  private nameOpenedBy({ start, end }: Range): string | undefined {
    const name = matchAt(/<([^\s/>]*)(?=[\s>])/y, this.text, start)?.[1]
    const isClosed = /\/\s*>$/.test(this.text.slice(start, end)) || this.isVoid(name!)
    return isClosed ? undefined : name
  }
}

/** How many more tags of a name start than end in a text. */
const balanceOf = (name: string, text: string) =>
  text.split(`<${name}>`).length + text.split(`<${name} `).length - 1 - text.split(`</${name}>`).length
