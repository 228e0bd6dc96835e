import { compileTemplate } from 'vue/compiler-sfc'
import { parseSfc, rangeOf } from '../sfc/parse-sfc'
import type { SourceText } from '../text/source-text'

/**
 * Throws for a directive that Vue's compiler refuses, such as a `v-else` with no `v-if`. The host would find it too,
 * but in a module that its user never wrote.
 */
export function checkDirectives(sfc: SourceText): void {
  if (!sfc.text.includes('v-') && !sfc.text.includes(' #')) return
  const { template } = parseSfc(sfc).descriptor
  if (!template?.ast || (template.lang ?? 'html') !== 'html') return
  const [error] = compileTemplate({
    id: 'check',
    filename: sfc.path,
    source: template.content,
    ast: template.ast,
    transformAssetUrls: false,
    compilerOptions: { isTS: true, sourceMap: false, hoistStatic: false },
  }).errors
  if (typeof error !== 'object' || !error.loc) return
  throw sfc.error('SYNTAX_ERROR', rangeOf({ loc: error.loc }), error.message, 'Correct the markup here.')
}
