// Builds DOM elements. A child that is not a node becomes a text node, so no text is ever parsed as markup.

/** Returns a visible replacement for a character that would reorder the text around it. */
const escapeBidi = character => `<U+${character.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}>`;

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else {
      element.setAttribute(name, value);
    }
  }
  for (const child of children.flat(Infinity)) {
    if (child !== null && child !== undefined && child !== false && child !== '') {
      element.append(typeof child === 'string' ? child.replace(/\p{Bidi_Control}/gu, escapeBidi) : child);
    }
  }
  return element;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function refill(element, ...children) {
  element.replaceChildren();
  return fill(element, {}, children);
}

/** The width of one character of the drawings' fixed-width font. */
const CHARACTER_WIDTH = 7.3;

function shortened(text, most) {
  const characters = [...text];
  return characters.length <= most ? text : characters.slice(0, most - 1).join('') + '…';
}

/** Returns an SVG text of at most `most` characters. A shortened text has the full text as a tooltip. */
function clippedText(attributes, text, most) {
  const shown = shortened(text, most);
  return svg('text', attributes, shown, shown !== text && svg('title', {}, text));
}

/** Returns an arrowhead whose tip is at `to`. */
function arrowhead(from, to) {
  const angle = Math.atan2(to.y - from.y, to.x - from.x) * 180 / Math.PI;
  return svg('path', {class: 'head', d: 'M0 0L-9 -4L-9 4Z', transform: `translate(${to.x} ${to.y}) rotate(${angle})`});
}

/** Scrolls a pane, but not the page, just far enough to show its contents from `top` to `bottom`. */
function reveal(pane, top, bottom) {
  if (top < pane.scrollTop || bottom - top > pane.clientHeight) {
    pane.scrollTop = top;
  } else if (bottom > pane.scrollTop + pane.clientHeight) {
    pane.scrollTop = bottom - pane.clientHeight;
  }
}

const largest = numbers => numbers.reduce((most, number) => Math.max(most, number), -Infinity);
const smallest = numbers => numbers.reduce((least, number) => Math.min(least, number), Infinity);
const grouped = number => number.toLocaleString('en-US');

function scaled(number, units) {
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, number)) / 3));
  return Number((number / 1000 ** power).toPrecision(3)) + units[power];
}

const size = bytes => scaled(bytes, [' B', ' kB', ' MB', ' GB', ' TB']);

/** Converts an exact fraction, such as the time 7/2, to a number. */
function toNumber(fraction) {
  const [numerator, denominator = 1] = fraction.split('/');
  return Number(numerator) / Number(denominator);
}
