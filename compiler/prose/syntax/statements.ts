// MDX 1 ran any statement that stood right below an import or an export. MDX 3 refuses it.
import { parse } from '@babel/parser'
import type { Statement } from '@babel/types'
import type { Extension } from 'micromark-util-types'
import { spanOf } from '../../sfc/parse-script'
import type { SourceText } from '../../text/source-text'
import { changeConstructs, recovering } from './constructs'

const EFFECTS = ['AssignmentExpression', 'CallExpression', 'ChainExpression']

export function allowStatements(extensions: Extension[], source: SourceText): void {
  changeConstructs(extensions, 'ei', (construct) =>
    recovering(construct, ({ message, start, context, effects, ok }) => {
      if (message.ruleId !== 'non-esm') return
      const { program } = parse(source.text.slice(start, context.now().offset), {
        sourceType: 'module',
        startIndex: start,
        startLine: context.events.findLast(([, { type }]) => type === 'mdxjsEsm')![1].start.line,
        startColumn: 0,
        ranges: true,
        // MDX has checked the code.
        errorRecovery: true,
        plugins: [['estree', { classFeatures: true }], 'jsx'] as never,
      })
      const prose = program.body.find(isProse)
      if (prose) {
        const problem = 'MDX reads this as code, since it is right below an import or an export.'
        throw source.error('SYNTAX_ERROR', spanOf(prose), problem, 'Put a blank line before it.')
      }
      Object.assign(effects.exit('mdxjsEsm'), { estree: program })
      return ok
    }),
  )
}

/** A tag or a word is valid JavaScript too. */
const isProse = (statement: Statement) =>
  statement.type === 'ExpressionStatement'
    ? !EFFECTS.includes(statement.expression.type)
    : statement.type === 'LabeledStatement' || statement.type === 'BlockStatement'
