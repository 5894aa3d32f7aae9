// Draws a trace as a sequence chart: a lifeline for each process, and time running down the left. Only the visible rows
// are in the DOM, so long traces scroll as fast as short ones.

const ROW = 40;
const WAIT = 20;
const HEADING = 46;

/** Row 0 is the initial state, and row n the state after step n. */
function sequenceChart(run, names, onPick) {
  const rows = [{time: '0', delay: '0', edges: names.map(process => ({process, to: run.start.locations[process], sync: ''}))},
    ...run.steps];
  const tops = [];
  let height = 4;
  for (const row of rows) {
    height += row.delay === '0' ? 0 : WAIT;
    tops.push(height);
    height += ROW;
  }
  const axis = 60 + Math.max(4, largest(rows.map(row => row.time.length))) * CHARACTER_WIDTH;
  const longestName = largest([...names, ...rows.flatMap(row => row.edges.map(edge => edge.to))].map(name => name.length));
  const characters = Math.min(18, Math.max(8, longestName));
  const laneOf = new Map(names.map((name, index) => [name, index]));
  const heading = svg('svg', {class: 'heading', height: HEADING, 'aria-hidden': true});
  const ruler = svg('svg', {class: 'ruler', width: axis, height, 'aria-hidden': true});
  const body = svg('svg', {height, 'aria-hidden': true});
  const corner = svg('svg', {class: 'ruler', width: axis, height: HEADING, 'aria-hidden': true},
    svg('text', {class: 'number', x: 36, y: 38}, 'step'), svg('text', {class: 'number', x: axis - 12, y: 38}, 'time'));
  const pane = html('div', {class: 'sequence', tabindex: 0, role: 'group', 'aria-label': 'Sequence chart', onscroll: draw},
    html('div', {class: 'top'}, corner, heading), html('div', {class: 'rows', onclick: pick}, ruler, body));
  let lane = 0;
  let current = 0;
  let locations = run.start.locations;
  const xOf = process => (laneOf.get(process) + 0.5) * lane;

  function rowAt(y) {
    const after = tops.findIndex(top => top + ROW > y);
    return after < 0 ? rows.length - 1 : after;
  }

  function pick(event) {
    onPick(rowAt(event.clientY - body.getBoundingClientRect().y));
  }

  const boxWidth = edge => Math.min(characters, edge.to.length) * CHARACTER_WIDTH + 14;

  /** Draws arrows from a sender to its receivers, or plain lines between the processes of a TChecker sync rule. */
  function drawSync({edges}, y) {
    const sender = edges.find(edge => edge.sync.endsWith('!')) ?? edges[0];
    const others = edges.filter(edge => edge !== sender);
    const nearest = smallest(others.map(edge => Math.abs(xOf(edge.process) - xOf(sender.process))));
    const side = others.length === 0 || xOf(others[0].process) > xOf(sender.process) ? 1 : -1;
    const middle = xOf(sender.process) + (others.length === 0 ? 0 : side * Math.min(nearest, lane) / 2);
    return [
      others.map(edge => {
        const from = {x: xOf(sender.process), y};
        const to = {x: xOf(edge.process) - Math.sign(xOf(edge.process) - from.x) * boxWidth(edge) / 2, y};
        return [svg('path', {class: 'line', d: `M${from.x} ${y}H${to.x}`}), edge.sync.endsWith('?') && arrowhead(from, to)];
      }),
      clippedText({class: 'sync', x: middle, y: y - 15}, sender.sync, characters + 8),
    ];
  }

  function drawRow(index) {
    const row = rows[index];
    const y = tops[index] + ROW - 15;
    return svg('g', {class: 'row'},
      row.edges[0]?.sync && drawSync(row, y),
      row.edges.map(edge => [
        svg('rect', {class: 'state', x: xOf(edge.process) - boxWidth(edge) / 2, y: y - 10, width: boxWidth(edge), height: 20, rx: 6}),
        clippedText({x: xOf(edge.process), y: y + 4}, edge.to, characters),
      ]));
  }

  function drawBands(index, width) {
    return [
      rows[index].delay !== '0' && svg('rect', {class: 'wait', y: tops[index] - WAIT, width, height: WAIT}),
      index === current && svg('rect', {class: 'now', y: tops[index], width, height: ROW}),
    ];
  }

  function drawTime(index) {
    const {delay, time} = rows[index];
    const y = tops[index] + ROW - 15;
    return [
      svg('text', {class: 'number', x: 36, y: y + 4}, String(index)),
      delay !== '0' && svg('text', {class: 'delay', x: axis - 12, y: tops[index] - 6}, `+${delay}`),
      (delay !== '0' || index === 0 || index === current) && [
        svg('text', {class: 'time', x: axis - 12, y: y + 4}, time),
        svg('path', {class: 'axis', d: `M${axis - 8} ${y}h6`}),
      ],
    ];
  }

  function draw() {
    lane = Math.max(characters * CHARACTER_WIDTH + 22, Math.floor((pane.clientWidth - axis) / names.length));
    const width = lane * names.length;
    const first = rowAt(pane.scrollTop - 3 * ROW);
    const visible = Array.from({length: rowAt(pane.scrollTop + pane.clientHeight + 3 * ROW) + 1 - first}, (unused, at) => first + at);
    [heading, body].forEach(part => part.setAttribute('width', width));
    refill(heading, names.map(name => [
      clippedText({class: 'process', x: xOf(name), y: 19}, name, characters + 2),
      clippedText({class: 'number', x: xOf(name), y: 38}, locations[name], characters + 2),
    ]));
    refill(body,
      visible.map(index => drawBands(index, width)),
      names.map(name => svg('path', {class: 'lifeline', d: `M${xOf(name)} 0V${height}`})),
      visible.map(drawRow));
    refill(ruler,
      visible.map(index => drawBands(index, axis)),
      svg('path', {class: 'axis', d: `M${axis - 2} 0V${height}`}),
      run.loopStart >= 0 && svg('path', {class: 'loop', d: `M10 ${tops[run.loopStart + 1]}h-6V${height - 4}h6`}),
      visible.map(drawTime));
  }

  new ResizeObserver(draw).observe(pane);
  return {
    element: pane,
    mark(index, locationsThere) {
      [current, locations] = [index, locationsThere];
      reveal(pane, tops[index] - 2 * ROW, tops[index] + HEADING + 3 * ROW);
      const mover = index > 0 && rows[index].edges[0];
      if (mover && Math.abs(xOf(mover.process) - pane.scrollLeft - (pane.clientWidth - axis) / 2) > (pane.clientWidth - axis - lane) / 2) {
        pane.scrollLeft = xOf(mover.process) - (pane.clientWidth - axis) / 2;
      }
      draw();
    },
  };
}
