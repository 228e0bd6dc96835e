// MDX 1 ran any statement that stood right below an import or an export. MDX 3 refuses it, so we catch that
// error and parse the code ourselves.
import { parse } from '@babel/parser'
import type { Statement } from '@babel/types'
import type { Extension, Token } from 'micromark-util-types'
import { rangeOfNode } from '../../../js/parse-script'
import type { SourceText } from '../../../text/source-text'
import { changeConstructs, stepThrough } from './constructs'

const SIDE_EFFECTS = ['AssignmentExpression', 'CallExpression', 'ChainExpression']

export function allowStatements(extensions: Extension[], source: SourceText): void {
  // `e` and `i` are the first letters of `export` and `import`.
  changeConstructs(extensions, 'ei', (construct) => ({
    ...construct,
    tokenize(effects, ok, nok) {
      return stepThrough(construct, this, [effects, ok, nok], {
        onError({ ruleId }) {
          if (ruleId !== 'non-esm') return
          const token = effects.exit('mdxjsEsm')
          Object.assign(token, { estree: parseStatements(source, token) })
          return ok
        },
      })
    },
  }))
}

function parseStatements(source: SourceText, { start, end }: Token) {
  const { program } = parse(source.text.slice(start.offset, end.offset), {
    sourceType: 'module',
    startIndex: start.offset,
    startLine: start.line,
    startColumn: 0,
    ranges: true,
    // MDX has already checked the syntax.
    errorRecovery: true,
    plugins: [['estree', { classFeatures: true }], 'jsx'] as never,
  })
  const prose = program.body.find(isProse)
  if (!prose) return program
  const problem = 'MDX reads this as code, since it is right below an import or an export.'
  throw source.error('SYNTAX_ERROR', rangeOfNode(prose), problem, 'Put a blank line before it.')
}

/** Prose such as `<Meta />`, `Hello` or `Note: this` is valid JavaScript too, but does nothing as a statement. */
const isProse = (statement: Statement) =>
  statement.type === 'ExpressionStatement'
    ? !SIDE_EFFECTS.includes(statement.expression.type)
    : statement.type === 'LabeledStatement' || statement.type === 'BlockStatement'
