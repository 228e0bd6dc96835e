import type { Syntax } from 'refractor/core'

/** The token name for code in another language, such as a script. It does not inherit the colour of its tag. */
export const EMBEDDED = 'embedded'

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^'"<>])*`

/** Prism has no grammar for Vue: this is its HTML with blocks, directives and interpolations added. */
export const vue: Syntax = Object.assign(
  ({ languages }: Parameters<Syntax>[0]) => {
    const { typescript, tsx, scss, markdown, markup } = languages
    const { comment, tag, entity } = markup as Record<'comment' | 'entity', object> & {
      tag: { inside: object }
    }

    const block = (name: string, inside: unknown, opening = '') => ({
      pattern: new RegExp(`(<${name}(?=[\\s>])${opening}${ATTRIBUTES}>)[^]*?(?=</${name}>)`),
      lookbehind: true,
      greedy: true,
      inside,
    })
    const directive = {
      pattern: /(\s)(?:v-|[:@#.])[^\s=>]*\s*=\s*(?:"[^"]*"|'[^']*')/,
      lookbehind: true,
      inside: {
        'attr-name': /^[^\s=]+/,
        [EMBEDDED]: { pattern: /(^\s*=\s*["'])[^]+(?=["']$)/, lookbehind: true, inside: typescript },
        punctuation: /[="']/,
      },
    }
    const interpolation = {
      pattern: /\{\{(?:(?!\{\{)[^])*?\}\}/,
      greedy: true,
      inside: { punctuation: /^\{\{|\}\}$/, [EMBEDDED]: { pattern: /[^]+/, inside: typescript } },
    }

    languages.vue = {
      comment,
      [EMBEDDED]: [
        block('script', tsx, `(?=[^<>]*lang=["'][jt]sx)`),
        block('script', typescript),
        block('style', scss),
        block('docs', markdown),
      ],
      interpolation,
      tag: { ...tag, inside: { ...tag.inside, 'special-attr': directive } },
      entity,
    } as typeof markup & object
  },
  { displayName: 'vue' },
)
