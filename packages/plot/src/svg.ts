const SVG = 'http://www.w3.org/2000/svg'

export type Attributes = Record<string, string | number>

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value))
}

/** Adds an element to `parent`. A user's words go in `text`, never in an attribute. */
export function append(parent: Element, name: string, attributes: Attributes, text?: string) {
  const element = parent.ownerDocument.createElementNS(SVG, name)
  setAttributes(element, attributes)
  if (text !== undefined) element.textContent = text
  return parent.appendChild(element)
}

/** An empty figure that can stand as a file of its own. */
export function createSvg(document: Document): SVGSVGElement {
  const svg = document.createElementNS(SVG, 'svg')
  svg.setAttributeNS('http://www.w3.org/2000/xmlns/', 'xmlns', SVG)
  return svg
}
