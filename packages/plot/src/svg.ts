/** Writes SVG. All text and every attribute is escaped here, so a name from a user's script stays text. */

type Attributes = Readonly<Record<string, string | number>>;

export function element(name: string, attributes: Attributes, ...children: readonly string[]): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  return `<${name}${pairs.join('')}${children.length > 0 ? `>${children.join('')}</${name}>` : '/>'}`;
}

export function text(content: string, attributes: Attributes): string {
  return element('text', attributes, escape(content));
}

/** One element for all the pieces of path data, or none if they are empty. */
export function path(className: string, pieces: Iterable<string>): string {
  const d = [...pieces].join('');
  return d && element('path', { class: className, d });
}

export function shorten(content: string, length: number): string {
  const characters = [...content];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : content;
}

/** XML has no way to write most control characters or half a surrogate pair, so those are replaced. */
function escape(content: string): string {
  return content
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
