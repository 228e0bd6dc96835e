import type { Code } from 'mdast'

export interface FenceKind {
  language: 'vue' | 'js' | 'ts'
  role: 'script' | 'story' | 'preview-story'
  /** What follows `story:`. */
  name?: string
}

const LANGUAGES = new Map<string, FenceKind['language']>([
  ['vue', 'vue'],
  ['js', 'js'],
  ['javascript', 'js'],
  ['ts', 'ts'],
  ['typescript', 'ts'],
])

/** What a fence is for. One that is only shown has no kind. */
export function fenceKindOf({ lang, meta }: Code, isInDocsStory: boolean): FenceKind | undefined {
  const language = LANGUAGES.get(lang ?? '')
  const words = meta?.trim() ?? ''
  if (!language) return
  if (isInDocsStory && (words === 'run' || words === 'script' || (words === '' && language === 'vue')))
    return { language, role: 'story' }
  if (words === 'script' && language !== 'vue') return { language, role: 'script' }
  const [, role, name] = /^((?:preview-)?story)(?:\s*:(.*))?$/s.exec(words) ?? []
  return role ? { language, role: role as FenceKind['role'], name: name?.trim() || undefined } : undefined
}

/** Whether a fence that is only shown may have been meant to run. */
export const mayBeMeantToRun = ({ lang, meta }: Code) =>
  LANGUAGES.has(lang?.toLowerCase() ?? '') && /^((preview-)?story|script)\b/i.test(meta ?? '')
