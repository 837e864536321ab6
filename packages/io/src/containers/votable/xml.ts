/// <reference path="./saxen.d.ts" />
import { damaged } from '../binary'

export interface Element {
  /** Without its namespace. */
  name: string
  attributes: Record<string, string | undefined>
  parent?: Element
  children: Element[]
  text: string
  /** The cells of a TABLEDATA, which are too many to be elements. */
  rows: string[][]
}

/** Every element, in the file's order. The parser reads no DTD, and so expands no entity of one. */
export async function parseXml(xml: string): Promise<Element[]> {
  const { Parser } = await import('saxen')
  const elements: Element[] = []
  let open: Element | undefined
  let cell: string | undefined
  const fail = (cause?: Error) => {
    throw damaged('VOTable', cause)
  }
  const addText = (text: string) => {
    if (cell !== undefined) cell += text
    else if (open && open.name !== 'TABLEDATA') open.text += text
  }
  const parser = new Parser()
  parser.on('error', fail)
  parser.on('cdata', addText)
  parser.on('text', (text, decode) => addText(decode(text)))
  parser.on('openTag', (tag, getAttributes, decode) => {
    const name = tag.slice(tag.indexOf(':') + 1)
    if (open?.name === 'TABLEDATA') {
      if (name === 'TR') open.rows.push([])
      else if (name === 'TD' && cell === undefined && open.rows.length > 0) cell = ''
      else fail()
      return
    }
    const pairs = Object.entries(getAttributes()).map(([key, value]) => [key, decode(value)])
    const attributes = Object.fromEntries(pairs)
    const element = { name, attributes, parent: open, children: [], text: '', rows: [] }
    open?.children.push(element)
    elements.push(element)
    open = element
  })
  parser.on('closeTag', (tag) => {
    if (cell !== undefined) open?.rows.at(-1)?.push(cell)
    else if (open?.name !== 'TABLEDATA' || tag.endsWith('TABLEDATA')) open = open?.parent
    cell = undefined
  })
  parser.parse(xml)
  if (open) fail()
  return elements
}

export function childrenOf(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((child) => child.name === name) ?? []
}
