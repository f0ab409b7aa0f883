/** The colours follow the paper's figure: pink for the non-linear part and green for the linear part. */

const LIGHT = {
  paper: '#ffffff',
  ink: '#1f2430',
  faint: '#5d6575',
  pink: '#d6337f',
  green: '#178a4a',
  blue: '#2f5fd0',
  amber: '#c76a00',
  sand: '#fdeeb3',
};
const DARK: typeof LIGHT = {
  paper: '#171a21',
  ink: '#e8eaf0',
  faint: '#a0a8b8',
  pink: '#ff7ab8',
  green: '#4ed18a',
  blue: '#7ea6ff',
  amber: '#ffb547',
  sand: '#574a1e',
};

function colours({ paper, ink, faint, pink, green, blue, amber, sand }: typeof LIGHT): Record<string, string> {
  return {
    '.paper': `fill:${paper}`,
    text: `fill:${faint}`,
    '.name': `fill:${ink}`,
    '.number': `fill:${ink};stroke:${paper}`,
    '.both': `fill:${sand}`,
    '.grid': `stroke:${ink}`,
    '.axis': `stroke:${faint}`,
    '.non-linear': `color:${pink}`,
    '.linear': `color:${green}`,
    '.excluded,.shadow,.boxes': `color:${blue}`,
    '.current': `color:${amber}`,
    '.point': `stroke:${ink}`,
    '.solution': `fill:${amber};stroke:${paper}`,
  };
}

const SHAPES = {
  path: 'fill:none;stroke-linejoin:round',
  text: 'font:12px system-ui,sans-serif',
  '.name': 'font:italic 16px Georgia,serif',
  '.number': 'font-weight:600;stroke-width:3;stroke-linejoin:round;paint-order:stroke',
  '.grid': 'stroke-opacity:.07',
  '.axis': 'stroke-opacity:.55',
  '.both': 'fill-rule:evenodd',
  '.region': 'fill:currentColor;fill-opacity:.22;fill-rule:evenodd',
  '.curve': 'stroke:currentColor;stroke-width:1.3',
  '.equation': 'stroke:currentColor;stroke-width:2.8',
  '.excluded': 'fill:currentColor;fill-opacity:.16;stroke:currentColor;stroke-opacity:.8;stroke-width:.8',
  '.shadow': 'stroke:currentColor;stroke-opacity:.35;stroke-width:.6',
  '.boxes': 'stroke:currentColor;stroke-opacity:.85;stroke-width:.7',
  '.current': 'fill:currentColor;fill-opacity:.18;stroke:currentColor;stroke-width:2',
  '.guide': 'stroke-dasharray:5 4;stroke-width:1.5',
  '.point': 'stroke-linecap:round',
  '.solution': 'stroke-width:1.2',
};

/** Scoped to the picture, so that it can stand inside a page. */
function rules(declarations: Readonly<Record<string, string>>): string {
  const scoped = (selectors: string): string => selectors.replace(/^|,/g, '$&.ksmt-plot ');
  return Object.entries(declarations).reduce((css, [selectors, body]) => `${css}${scoped(selectors)}{${body}}`, '');
}

export function styleSheet(): string {
  return `${rules(SHAPES)}${rules(colours(LIGHT))}@media(prefers-color-scheme:dark){${rules(colours(DARK))}}`;
}
