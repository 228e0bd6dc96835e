import { styled, useTheme, type CSSObject } from '@storybook/theming'
import React, { useLayoutEffect, useMemo, useRef, type CSSProperties } from 'react'
import { highlightLines } from './highlight'
import { textChunks } from './text-chunks'
import { Note } from './Toolbar'

/** Above this many characters, highlighting would keep the manager busy for too long. */
const HIGHLIGHT_LIMIT = 100_000
const LINE_HEIGHT = 19
const TAB_SIZE = 2
/** A deeper indentation would leave a narrow panel no room for the wrapped text. */
const MAX_HANG = 24

const Scroller = styled.div(({ theme }) => ({
  position: 'relative',
  flex: 1,
  minHeight: 0,
  overflow: 'auto',
  '&:focus-visible': { outline: `1px solid ${theme.color.secondary}`, outlineOffset: -1 },
}))

const Pre = styled.pre(({ theme }) => ({
  margin: 0,
  padding: '10px 0',
  font: `${theme.typography.size.s2 - 1}px/${LINE_HEIGHT}px ${theme.typography.fonts.mono}`,
  tabSize: TAB_SIZE,
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
  '& > *': { display: 'block', padding: '0 15px', background: 'none', color: 'inherit' },
  '& > [data-line]': {
    position: 'relative',
    // A long line wraps to its own indentation: the whole line moves right, and its first row moves back.
    paddingLeft: 'calc(4ch + 20px + var(--hang))',
    textIndent: 'calc(-1 * var(--hang))',
  },
  // CSS draws the line numbers, so that they are not copied with selected text.
  '& > [data-line]::before': {
    content: 'attr(data-line)',
    position: 'absolute',
    left: 5,
    width: '4ch',
    textAlign: 'right',
    textIndent: 0,
    whiteSpace: 'pre',
    color: theme.textMutedColor,
  },
  '& > mark': {
    background: `color-mix(in srgb, ${theme.color.secondary} 9%, transparent)`,
    boxShadow: `inset 3px 0 ${theme.color.secondary}`,
  },
  '& .token': theme.code.token as CSSObject,
}))

interface TextProps {
  text: string
  /** The first and last line to mark and scroll to, counted from 1. */
  marked?: [number, number]
}

const tagFor = (line: number, marked: TextProps['marked']) =>
  marked && line >= marked[0] && line <= marked[1] ? 'mark' : 'span'

/** How far the wrapped rows of a line are indented: one level more than the line itself. */
function hangOf(line: string): CSSProperties {
  const indentation = /^[ \t]*/.exec(line)![0].replaceAll('\t', ' '.repeat(TAB_SIZE))
  return { '--hang': `${Math.min(indentation.length + TAB_SIZE, MAX_HANG)}ch` } as CSSProperties
}

function HighlightedText({ text, language, marked }: TextProps & { language: string }) {
  const tokenStyles = useTheme().code.token as CSSObject
  const lines = useMemo(() => highlightLines(text, language), [text, language])
  return lines.map((pieces, index) => {
    const Line = tagFor(index + 1, marked)
    return (
      <Line key={index} data-line={index + 1} style={hangOf(pieces.map(({ text }) => text).join(''))}>
        {pieces.map(({ text, kinds }, key) => {
          const kind = kinds.find((kind) => `&.${kind}` in tokenStyles)
          return kind ? <span key={key} className={`token ${kind}`} children={text} /> : text
        })}
      </Line>
    )
  })
}

function PlainText({ text, marked }: TextProps) {
  return textChunks(text, marked ? [marked[0], marked[1] + 1] : []).map((chunk, index) => {
    const Chunk = tagFor(chunk.firstLine, marked)
    // The browser lays out only the chunks that are in view.
    const containIntrinsicHeight = `auto ${chunk.lineCount * LINE_HEIGHT}px`
    return (
      <Chunk key={index} style={{ contentVisibility: 'auto', containIntrinsicHeight }}>
        {chunk.text}
      </Chunk>
    )
  })
}

/** Shows text exactly as given. Storybook's SyntaxHighlighter trims it, and does not know Vue. */
export function CodeView({ label, ...props }: TextProps & { label: string; language: string }) {
  const scroller = useRef<HTMLDivElement>(null)
  const isLarge = props.text.length > HIGHLIGHT_LIMIT
  const firstMarkedLine = props.marked?.[0]

  useLayoutEffect(() => {
    const mark = scroller.current?.querySelector('mark')
    if (mark) scroller.current?.scrollTo({ top: mark.offsetTop - 2 * LINE_HEIGHT })
  }, [firstMarkedLine])

  return (
    <>
      {isLarge && <Note role="note">This text is too long to highlight.</Note>}
      <Scroller ref={scroller} role="region" aria-label={label} tabIndex={0}>
        <Pre>{isLarge ? <PlainText {...props} /> : <HighlightedText {...props} />}</Pre>
      </Scroller>
    </>
  )
}
