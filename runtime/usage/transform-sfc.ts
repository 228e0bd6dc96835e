const RAW_BLOCK = /<(script|style)\b[^>]*>([^]*?)<\/\1\s*>/g
const TEMPLATE_BLOCK = /<template\b([^>]*)>[^]*<\/template\s*>/
const COMMENT = /<!--[^]*?-->|\/\*[^]*?\*\/|\/\/.*/g
/** A statement up to the end of the names that it declares: `import { a, b } `, `const rows`. */
const DECLARATION = /(?:^|;)[ \t]*(?:import|const|let|var|(?:async )?function|class|enum)\b[^=(:;'"]*/gm

/** An SFC's blocks, whether its `<template>` tags pair up, and whether anything but comments is left around the blocks. */
function outlineOf(sfc: string): string {
  const rawBlocks = [...sfc.matchAll(RAW_BLOCK)].map(([, name]) => name).sort()
  const rest = sfc.replace(RAW_BLOCK, '')
  const [template = '', attributes] = TEMPLATE_BLOCK.exec(rest) ?? []
  const unclosed = template.split(/<template\b/).length - template.split(/<\/template\b/).length
  const hasLooseText = !!rest.replace(template, '').replace(COMMENT, '').trim()
  return JSON.stringify([rawBlocks, attributes?.replace(/\W/g, ''), unclosed, hasLooseText])
}

function declaredWords(sfc: string): string[] {
  const scripts = [...sfc.matchAll(RAW_BLOCK)].flatMap(([, name, code]) => (name === 'script' ? code! : []))
  const declarations = scripts.flatMap((code) => code.replace(COMMENT, '').match(DECLARATION) ?? [])
  return declarations.flatMap((it) => it.match(/[\w$]+/g) ?? [])
}

/** Whether `changed` is still the SFC `original`: it has the same blocks, and its script declares the same names. */
function isSameSfc(original: string, changed: string): boolean {
  const kept = new Set(declaredWords(changed))
  return outlineOf(original) === outlineOf(changed) && declaredWords(original).every((it) => kept.has(it))
}

/**
 * Applies a `docs.source.transform` to an SFC, and throws if it gives no code. A formatter leaves the SFC an SFC.
 * A transform that does not was written for a snippet that is only a `<template>`, so it gets that block alone.
 */
export async function transformSfc(sfc: string, transform: (code: string) => unknown): Promise<string> {
  async function apply(code: string): Promise<string> {
    const changed = await transform(code)
    if (typeof changed !== 'string' || !changed.trim()) throw new Error('It returned no code.')
    return changed
  }
  const [template] = TEMPLATE_BLOCK.exec(sfc.replace(RAW_BLOCK, '')) ?? []
  if (!template) return apply(sfc)
  const whole = await apply(sfc).catch(() => undefined)
  return whole !== undefined && isSameSfc(sfc, whole) ? whole : apply(template)
}
