import { compileTemplate, type SFCTemplateBlock } from 'vue/compiler-sfc'
import { rangeOf } from '../../sfc/parse-sfc'
import type { SourceText } from '../../text/source-text'

/**
 * Throws for a directive that Vue's compiler refuses, such as a `v-else` with no `v-if`. The host would find it too,
 * but in a module that its user never wrote.
 */
export function assertValidDirectives(
  source: SourceText,
  template: SFCTemplateBlock | null,
  nodes = template?.ast?.children ?? [],
): void {
  const hasDirective = nodes.some(({ loc }) => /v-| #/.test(loc.source))
  if (!hasDirective || !template?.ast || (template.lang ?? 'html') !== 'html') return
  const [error] = compileTemplate({
    id: 'check',
    filename: source.path,
    source: template.content,
    // Compiling changes the nodes, and the analysis still needs them.
    ast: { ...template.ast, children: structuredClone(nodes) },
    transformAssetUrls: false,
    compilerOptions: { isTS: true, sourceMap: false, hoistStatic: false },
  }).errors
  if (typeof error !== 'object' || !error.loc) return
  throw source.error('SYNTAX_ERROR', rangeOf({ loc: error.loc }), error.message, 'Correct the markup here.')
}
