/** Reads a TwiML document into its verbs. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { ApplicationError, type CallState, type Element } from './call';

/** In document order, a node is `{ Name: children, ':@': attributes }` or `{ '#text': text }`. */
type ParsedNode = Record<string, unknown>;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  ignoreDeclaration: true,
  ignorePiTags: true,
  parseTagValue: false,
  trimValues: false,
  // Numeric character references are decoded only with this.
  htmlEntities: true,
});

const LONGEST_SAY = 4_096;

/** SSML that parts the words on either side of it. */
const SEPARATORS = ['break', 'p', 's'];

/** The validator does not look inside attributes, where an action URL's bare `&` is the usual mistake. */
const BARE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/;
const LITERAL_SECTIONS = /<!\[CDATA\[.*?\]\]>|<!--.*?-->/gs;

export function readTwiml(xml: string): Element[] {
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) throw new ApplicationError(`The answer is not well-formed XML: ${verdict.err.msg}`);
  if (BARE_AMPERSAND.test(xml.replace(LITERAL_SECTIONS, ''))) {
    throw new ApplicationError('The answer is not well-formed XML: it has an unescaped &');
  }
  const [root, ...others] = elementsOf((parser.parse(xml) as ParsedNode[]).map(toChild));
  if (root?.name !== 'Response' || others.length > 0) throw new ApplicationError('The document is not one <Response>');
  return elementsOf(root.children);
}

export function elementsOf(children: Element['children']): Element[] {
  return children.filter((child) => typeof child !== 'string');
}

export function say(call: CallState, element: Element): void {
  const text = textOf(element);
  if (text.length > LONGEST_SAY) throw new ApplicationError(`A <Say> is over ${LONGEST_SAY} characters`);
  if (text) call.transcript.push({ who: 'line', text, language: element.attributes.language ?? 'en-US' });
}

export function textOf(element: Element): string {
  return flatten(element).replace(/\s+/g, ' ').trim();
}

function flatten(node: Element | string): string {
  if (typeof node === 'string') return node;
  const text = node.children.map(flatten).join('');
  return SEPARATORS.includes(node.name) ? ` ${text} ` : text;
}

function toChild({ ':@': attributes = {}, ...content }: ParsedNode): Element | string {
  const [name = '', value] = Object.entries(content)[0] ?? [];
  if (name === '#text') return String(value);
  return { name, attributes: attributes as Element['attributes'], children: (value as ParsedNode[]).map(toChild) };
}
