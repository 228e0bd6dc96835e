import type { Node, Program } from 'estree-jsx'
import type { Nodes } from 'hast'
import { walk } from 'vue/compiler-sfc'
import { BLOCKS_NAME, type PageHeader } from './header'
import type { PageHost } from './host'

const MEDIA = ['img', 'video', 'audio', 'source']
const URL_ATTRIBUTES = ['src', 'poster']
/** The path of a relative URL: one that does not start with a scheme, `/`, `#` or `?`. */
export const RELATIVE_URL = /^(?![a-z][\w+.-]*:|[/#?])[^?#]+/i
const PAGE = /\.(mdx|stories\.\w+)$/

/** Has the bundler bring the images that are beside a page, and makes links to other story files open their pages. */
export class FileLinks {
  constructor(
    /** The path of the page, from the project's root. */
    private readonly path: string,
    private readonly header: PageHeader,
    private readonly host: PageHost,
  ) {}

  /** An attribute in the HTML tree can only be text, so `src="./a.png"` first becomes `src="vueSfcAsset0"`. */
  readonly rewrite = (node: Nodes): void => {
    if (node.type === 'element') {
      const { tagName, properties } = node
      if (tagName === 'a' && PAGE.test(pathIn(properties.href) ?? '')) {
        node.tagName = `${BLOCKS_NAME}.PageLink`
        properties.from = this.path
      }
      for (const name of MEDIA.includes(tagName) ? URL_ATTRIBUTES : [])
        properties[name] = this.imported(properties[name])
    } else if ('attributes' in node && MEDIA.includes(node.name ?? '')) {
      for (const it of node.attributes) {
        if (it.type === 'mdxJsxAttribute' && URL_ATTRIBUTES.includes(it.name))
          it.value = this.imported(it.value)
      }
    }
  }

  /** In the compiled page, `src: "vueSfcAsset0"` then becomes `src: vueSfcAsset0`, the imported URL. */
  unquoteAssets(program: Program): void {
    const assetNames = new Set(this.header.assets.values())
    if (assetNames.size === 0) return
    walk(program, {
      enter(node: Node) {
        if (node.type === 'Literal' && assetNames.has(node.value as string))
          Object.assign(node, { type: 'Identifier', name: node.value })
      },
    })
  }

  private imported<Url>(url: Url): Url | string {
    const path = pathIn(url)
    // Where there is no such file, it may be in one of Storybook's static folders.
    const specifier = path && this.host.asset(path)
    return specifier ? this.header.addAsset(specifier) : url
  }
}

function pathIn(url: unknown): string | undefined {
  const path = typeof url === 'string' ? RELATIVE_URL.exec(url)?.[0] : undefined
  try {
    return path && decodeURIComponent(path)
  } catch {
    return path
  }
}
