// Draws the automaton of one process, and highlights a trace's current location and edge in it.

const MAX_DRAWN_NODES = 200;
const MAX_DRAWN_ARCS = 600;
const SMALLEST_SCALE = 0.62;

/** Returns the point on a node's circle that faces another point. */
function onCircle(centre, radius, towards) {
  const distance = Math.hypot(towards.x - centre.x, towards.y - centre.y) || 1;
  return {
    x: centre.x + (towards.x - centre.x) * radius / distance,
    y: centre.y + (towards.y - centre.y) * radius / distance,
  };
}

/** Returns an SVG path through the points, with corners rounded by a radius of at most `rounding`. */
function route(points, rounding) {
  const at = ({x, y}) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const near = (corner, other) =>
    at(onCircle(corner, Math.min(rounding, Math.hypot(other.x - corner.x, other.y - corner.y) / 2), other));
  return points.map((point, index) => {
    if (index === 0 || index === points.length - 1) {
      return (index === 0 ? 'M' : 'L') + at(point);
    }
    return `L${near(point, points[index - 1])}Q${at(point)} ${near(point, points[index + 1])}`;
  }).join('');
}

function drawLabels(labels) {
  return labels.map(label => linesOf(label).map((line, index) =>
    clippedText({class: label.kind.toLowerCase(), x: label.at.x, y: label.at.y + 12 + index * LINE_HEIGHT}, line, LABEL_CHARACTERS)));
}

function boundsOf(layout) {
  const labels = [...layout.nodes, ...layout.arcs].flatMap(part => part.labels);
  const points = [
    ...[...layout.nodes, ...layout.arcs.flatMap(arc => arc.bends)]
      .flatMap(({x, y}) => [{x: x - RADIUS, y: y - RADIUS}, {x: x + RADIUS, y: y + RADIUS}]),
    ...labels.flatMap(label =>
      [label.at, {x: label.at.x + extentOf([label]).width, y: label.at.y + extentOf([label]).height}]),
  ];
  const [xs, ys] = [points.map(point => point.x), points.map(point => point.y)];
  const [x, y] = [smallest(xs) - 8, smallest(ys) - 8];
  return {x, y, width: largest(xs) + 8 - x, height: largest(ys) + 8 - y};
}

function drawAutomaton(process, drawing) {
  const layout = layOut(drawing, process.initial);
  const radiusOf = node => node < process.urgencies.length ? RADIUS : 4;
  const nodes = layout.nodes.map(({x, y, labels}, index) => svg('g', {class: 'node'},
    svg('circle', {class: 'disc', cx: x, cy: y, r: radiusOf(index)}),
    process.initial.includes(index) && svg('circle', {class: 'ring', cx: x, cy: y, r: RADIUS - 4}),
    svg('text', {class: 'urgency', x, y: y + 4}, {URGENT: 'U', COMMITTED: 'C'}[process.urgencies[index]]),
    drawLabels(labels)));
  const arcs = layout.arcs.map(({bends, labels}, index) => {
    const {source, target, line} = drawing.arcs[index];
    const [from, to] = [layout.nodes[source], layout.nodes[target]];
    const points = [
      onCircle(from, radiusOf(source), bends[0] ?? to), ...bends, onCircle(to, radiusOf(target) + 1, bends.at(-1) ?? from)];
    return svg('g', {class: 'arc'},
      svg('title', {}, `line ${line}`),
      svg('path', {class: 'line', d: route(points, layout.curved ? 14 : 8)}),
      arrowhead(points.at(-2), points.at(-1)),
      drawLabels(labels));
  });
  const box = boundsOf(layout);
  const picture = svg('svg', {viewBox: `${box.x} ${box.y} ${box.width} ${box.height}`, width: box.width, 'aria-hidden': true},
    arcs, nodes);
  picture.style.minWidth = `${box.width * SMALLEST_SCALE}px`;
  return {picture, nodes, arcs, width: box.width};
}

function automatonCard(process, drawing) {
  const small = drawing.nodes.length <= MAX_DRAWN_NODES && drawing.arcs.length <= MAX_DRAWN_ARCS;
  const {picture, nodes, arcs, width} = small
    ? drawAutomaton(process, drawing)
    : {picture: html('p', {class: 'muted'}, 'This automaton is too large to draw.'), nodes: [], arcs: [], width: 300};
  const where = html('code', {class: 'where'});
  const canvas = html('div', {class: 'canvas'}, picture);
  const element = html('figure', {class: 'automaton'}, html('figcaption', {}, html('b', {}, process.name), where), canvas);
  element.style.flexBasis = `${width * 0.8}px`;
  return {
    element,
    /** Highlights the named location and, if the process moves in this step, its edge. */
    mark(location, edge) {
      where.textContent = location;
      element.classList.toggle('moving', Boolean(edge));
      nodes.forEach((node, index) => node.classList.toggle('current', drawing.nodes[index].name === location));
      arcs.forEach((arc, index) => arc.classList.toggle('taken', Boolean(edge?.indices.includes(index))));
      const current = canvas.querySelector('.current');
      if (edge && current && canvas.scrollWidth > canvas.clientWidth) {
        canvas.scrollLeft += current.getBoundingClientRect().x - canvas.getBoundingClientRect().x - canvas.clientWidth / 2;
      }
    },
  };
}
