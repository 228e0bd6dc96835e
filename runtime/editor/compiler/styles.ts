import type { Plugin } from 'postcss'
import type { SFCStyleBlock } from 'vue/compiler-sfc'
import type { Problem } from '../../../contract/editing'
import { EditError } from './problems'
import type { EditRequest, VueCompiler } from './types'

/** In plain CSS, what only the project's build understands: a file beside the SFC, or Tailwind's rules. */
const NEEDS_BUILD = /(url\(|@import)\s*['"]?[.~@]|@(apply|reference)\b|\btheme\(/

const withoutWhatNeedsBuild: Plugin = {
  postcssPlugin: 'vue-sfc-edit',
  Once(root) {
    root.walk((node) => {
      if (!Object(node).nodes && NEEDS_BUILD.test(String(node))) node.remove()
    })
  },
}

/** What to call a block that a browser cannot compile. Such a block has no name here if it is plain CSS. */
function kindOf({ lang = 'css', module, src }: SFCStyleBlock): string | undefined {
  const names: Record<string, string> = {
    scss: 'Sass',
    sass: 'Sass',
    less: 'Less',
    styl: 'Stylus',
    stylus: 'Stylus',
  }
  if (src) return 'from another file'
  if (lang !== 'css') return `in ${names[lang] ?? lang}`
  return module ? 'that is a CSS module' : undefined
}

/**
 * Compiles the plain CSS of an edit. The CSS that was built from the story's file is in the page already. To keep a
 * scoped part of that, the edit takes the file's scope id. Otherwise it has its own, and none of those rules reach it.
 */
export function compileStyles(
  compiler: VueCompiler,
  blocks: SFCStyleBlock[],
  originals: SFCStyleBlock[],
  { built, isProduction, scopeId: ownScopeId = 'data-v-ed17ed00' }: EditRequest,
) {
  const keepsBuilt = blocks.some((it) => it.scoped && (kindOf(it) || NEEDS_BUILD.test(it.content)))
  const scopeId = (keepsBuilt && built.scopeId) || ownScopeId
  const remarks: Problem[] = []
  const isIn = (list: SFCStyleBlock[], block: SFCStyleBlock) =>
    list.some(({ content, src }) => content === block.content && src === block.src)

  const css = blocks.map((block) => {
    const { line } = block.loc.start
    const kind = kindOf(block)
    if (kind) {
      const message = `A style ${kind} keeps its compiled form, and cannot be edited here.`
      if (isIn(originals, block)) remarks.push({ severity: 'note', message })
      else remarks.push({ severity: 'warning', message: `${message} Add a plain <style scoped>.`, line })
      return ''
    }
    const { code, errors } = compiler.compileStyle({
      source: block.content,
      filename: 'Example.vue',
      id: scopeId,
      scoped: block.scoped,
      isProd: isProduction,
      postcssPlugins: [withoutWhatNeedsBuild],
    })
    const { message, reason = message, line: lineInBlock = 1, column } = Object(errors[0])
    if (errors[0]) throw new EditError(`${reason}.`, { line: line + lineInBlock - 1, column })
    if (NEEDS_BUILD.test(block.content))
      remarks.push({
        severity: 'note',
        message: 'CSS that names a file or uses Tailwind keeps its compiled form, and cannot be edited here.',
      })
    return code
  })

  if (originals.some((it) => !kindOf(it) && (!it.scoped || scopeId === built.scopeId) && !isIn(blocks, it))) {
    const message =
      "The style of the story's file stays in the page. An edit can override its rules, but not remove them."
    remarks.push({ severity: 'note', message })
  }
  return { css: css.join('\n'), scopeId, remarks }
}
