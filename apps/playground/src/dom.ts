/** Elements are found by id and filled with text, never with markup, so a name in a script stays a name. */

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function create(tag: string, ...children: readonly (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** For the pictures of `@ksmt/plot`, which escape every name. */
export function parseSvg(svg: string): HTMLElement {
  return new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
}
