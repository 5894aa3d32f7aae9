// Lays out a template: as its author drew it or, without coordinates, in columns from left to right. A layout has a
// point for each node, the bend points of each arc, and a top left corner for each label.

const RADIUS = 13;
const LINE_HEIGHT = 15;
const LABEL_CHARACTERS = 44;
const LABEL_LINES = 6;

function linesOf(label) {
  const lines = label.text.split('\n').map(line => line.trim()).filter(line => line);
  return lines.length <= LABEL_LINES ? lines : [...lines.slice(0, LABEL_LINES - 1), lines.slice(LABEL_LINES - 1).join(' ')];
}

function extentOf(labels) {
  const lines = labels.flatMap(linesOf);
  const characters = Math.min(LABEL_CHARACTERS, Math.max(0, largest(lines.map(line => line.length))));
  return {width: characters * CHARACTER_WIDTH, height: lines.length * LINE_HEIGHT};
}

/** Positions the labels one below the other, centred on x. */
function stacked(labels, x, top) {
  return labels.map((label, index) => ({
    ...label,
    at: {x: x - extentOf([label]).width / 2, y: top + extentOf(labels.slice(0, index)).height},
  }));
}

function layOut(drawing, initial) {
  const places = new Set(drawing.nodes.map(node => JSON.stringify(node.look.points)));
  const placed = !places.has('[]') && (places.size > 1 || drawing.nodes.length === 1);
  return placed ? asDrawn(drawing) : inColumns(drawing, initial);
}

function asDrawn(drawing) {
  const labelsNear = (look, x, top) =>
    [...look.labels.filter(label => label.at), ...stacked(look.labels.filter(label => !label.at), x, top)];
  const points = drawing.nodes.map(node => node.look.points[0]);
  return {
    curved: false,
    nodes: drawing.nodes.map(({look}, index) =>
      ({...points[index], labels: labelsNear(look, points[index].x, points[index].y + RADIUS + 3)})),
    arcs: drawing.arcs.map(({source, target, look}) => {
      const [from, to] = [points[source], points[target]];
      const loop = [{x: from.x - 20, y: from.y - 45}, {x: from.x + 20, y: from.y - 45}];
      const bends = source === target && look.points.length === 0 ? loop : look.points;
      const middle = bends[bends.length >> 1] ?? {x: (from.x + to.x) / 2, y: (from.y + to.y) / 2};
      return {bends, labels: labelsNear(look, middle.x, middle.y - extentOf(look.labels).height)};
    }),
  };
}

/** Returns the length of the longest path to each node, ignoring the back edges of a depth-first search. */
function ranksOf(drawing, initial) {
  const targets = drawing.nodes.map(() => []);
  drawing.arcs.forEach(arc => targets[arc.source].push(arc.target));
  const order = [];
  const seen = new Set();
  const visit = node => {
    if (!seen.has(node)) {
      seen.add(node);
      targets[node].forEach(visit);
      order.unshift(node);
    }
  };
  [...initial, ...drawing.nodes.keys()].forEach(visit);
  const ranks = drawing.nodes.map(() => 0);
  order.forEach((node, place) => targets[node].filter(target => order.indexOf(target) > place)
    .forEach(target => ranks[target] = Math.max(ranks[target], ranks[node] + 1)));
  return ranks;
}

/** Puts nodes in the even columns. An arc gets a cell in each column that it crosses, so that nothing overlaps. */
function inColumns(drawing, initial) {
  const ranks = ranksOf(drawing, initial);
  const columns = Array.from({length: 2 * largest(ranks) + 2}, () => []);
  const cellIn = (column, width, above, below) => {
    const cell = {column, width, above, below, neighbours: [], y: 0};
    columns[column].push(cell);
    return cell;
  };
  const nodes = drawing.nodes.map(({look}, index) => {
    const text = extentOf(look.labels);
    return cellIn(2 * ranks[index], Math.max(2 * RADIUS, text.width), RADIUS + 4, RADIUS + text.height + 10);
  });
  const chains = drawing.arcs.map(({source, target, look}) => {
    const [from, to] = [nodes[source], nodes[target]];
    const text = extentOf(look.labels);
    const direction = to.column < from.column ? -1 : 1;
    const cells = [cellIn(from.column + direction, text.width, text.height + 8, source === target ? 22 : 8)];
    for (let column = from.column + 2 * direction; source !== target && column !== to.column; column += direction) {
      cells.push(cellIn(column, 0, 7, 7));
    }
    [from, ...cells].forEach((cell, index) => {
      const next = cells[index] ?? to;
      cell.neighbours.push(next);
      next.neighbours.push(cell);
    });
    return cells;
  });
  arrange(columns);
  return {
    curved: true,
    nodes: nodes.map(({x, y}, index) => ({x, y, labels: stacked(drawing.nodes[index].look.labels, x, y + RADIUS + 3)})),
    arcs: chains.map((cells, index) => {
      const {source, target, look} = drawing.arcs[index];
      const [{x, y, reach}] = cells;
      const direction = nodes[target].column < nodes[source].column ? -1 : 1;
      const bends = source === target
        ? [[-1, 0], [1, 0], [1, 12], [-1, 12]].map(([side, down]) => ({x: x + side * reach, y: y + down}))
        : cells.flatMap(cell => [-direction, direction].map(side => ({x: cell.x + side * cell.reach, y: cell.y})));
      return {bends, labels: stacked(look.labels, x, y - extentOf(look.labels).height - 3)};
    }),
  };
}

/** Moves each cell towards the mean height of its neighbours, in sweeps of alternating direction. */
function arrange(columns) {
  const SWEEPS = 9;
  const GAP = 26;
  const mean = numbers => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const side = sweep % 2 === 0 ? -1 : 1;
    for (const column of side < 0 ? columns : [...columns].reverse()) {
      for (const cell of column) {
        const pulling = cell.neighbours.filter(other => other.column === cell.column + side);
        cell.targetY = pulling.length > 0 ? mean(pulling.map(other => other.y)) : cell.y;
      }
      column.sort((one, other) => one.targetY - other.targetY);
      column.forEach((cell, index) => {
        const previous = column[index - 1];
        cell.y = previous ? Math.max(cell.targetY, previous.y + previous.below + cell.above) : cell.targetY;
      });
      const excess = mean(column.map(cell => cell.y - cell.targetY));
      column.forEach(cell => cell.y -= excess);
    }
  }
  let left = 0;
  for (const column of columns) {
    const reach = Math.max(8, largest(column.map(cell => cell.width))) / 2;
    column.forEach(cell => Object.assign(cell, {x: left + reach, reach}));
    left += 2 * reach + GAP;
  }
}
