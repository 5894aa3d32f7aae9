// Steps through one trace, and keeps the chart, the automata and the values at the same step.

const MAX_DRAWN_PROCESSES = 48;
const MAX_UNCHANGED_VALUES = 400;

/** Returns a + b - c in lowest terms, for three fractions given as strings. */
function plusMinus(...fractions) {
  const [[a, b], [c, d], [e, f]] = fractions.map(fraction => `${fraction}/1`.split('/').map(BigInt));
  const [above, below] = [(a * d + c * b) * f - e * b * d, b * d * f];
  const gcd = (x, y) => y === 0n ? x : gcd(y, x % y);
  const divisor = gcd(below, above < 0n ? -above : above);
  return below === divisor ? `${above / divisor}` : `${above / divisor}/${below / divisor}`;
}

function stateAt(run, position) {
  const state = {locations: {...run.start.locations}, variables: {...run.start.variables}};
  const lastSet = new Map(Object.entries(run.start.clocks).map(([name, value]) => [name, {value, time: '0'}]));
  for (const step of run.steps.slice(0, position)) {
    step.edges.forEach(edge => state.locations[edge.process] = edge.to);
    Object.entries(step.variables).forEach(([name, value]) => state.variables[name] = value);
    Object.entries(step.clocks).forEach(([name, value]) => lastSet.set(name, {value, time: step.time}));
  }
  const now = run.steps[position - 1]?.time ?? '0';
  return {...state, clocks: [...lastSet.values()].map(({value, time}) => plusMinus(value, now, time))};
}

/** Lists the values of variables and clocks, starting with those that the step has changed. */
function valueChips(run, before, after, delay) {
  const values = [
    ...Object.entries(after.variables).map(([name, value]) =>
      ({name, value, old: before.variables[name], changed: value !== before.variables[name]})),
    ...Object.keys(run.start.clocks).map((name, at) =>
      ({name, value: after.clocks[at], clock: true, changed: plusMinus(before.clocks[at], delay, '0') !== after.clocks[at]})),
  ];
  const same = values.filter(value => !value.changed);
  const chip = ({name, value, old, clock, changed}) => html('li', {class: `${changed ? 'changed' : ''} ${clock ? 'clock' : ''}`},
    `${name} = `, html('b', {}, String(value)), changed && html('small', {}, clock ? ' set' : ` was ${old}`));
  return [
    values.filter(value => value.changed).map(chip),
    same.slice(0, MAX_UNCHANGED_VALUES).map(chip),
    same.length > MAX_UNCHANGED_VALUES && html('li', {}, `and ${grouped(same.length - MAX_UNCHANGED_VALUES)} more`),
  ];
}

function describeEdge(edge, drawing) {
  const labels = edge.indices.flatMap(index => drawing.arcs[index].look.labels)
    .filter(label => label.kind === 'GUARD' || label.kind === 'UPDATE');
  const part = (kind, text) => text && html('code', {class: kind}, text);
  const partsOf = kind => labels.filter(label => label.kind === kind).map(label => part(kind.toLowerCase(), label.text));
  return html('li', {}, html('b', {}, edge.process), part('', `${edge.from} → ${edge.to}`),
    part('select', edge.select), partsOf('GUARD'), part('sync', edge.sync), partsOf('UPDATE'),
    html('span', {class: 'muted'}, `line ${edge.line}`));
}

/** Draws the whole run on a proportional time axis, with a mark for each step. */
function timeStrip(run, onPick) {
  const times = [0, ...run.steps.map(step => toNumber(step.time))];
  const shareOf = position => times[position] / (times.at(-1) || 1);
  const line = (kind, share) => svg('line', {class: kind, x1: `${100 * share}%`, x2: `${100 * share}%`, y1: 2, y2: 18});
  const marks = [...new Set(times.map((time, position) => shareOf(position).toFixed(3)))].map(share => line('mark', share));
  const cursor = svg('g');
  const strip = svg('svg', {height: 20, 'aria-hidden': true, onclick: event => {
    const box = strip.getBoundingClientRect();
    const distances = times.map((time, position) => Math.abs(shareOf(position) - (event.clientX - box.x) / box.width));
    onPick(distances.indexOf(smallest(distances)));
  }}, svg('line', {class: 'axis', x1: 0, x2: '100%', y1: 10, y2: 10}), marks, cursor);
  return {
    element: html('div', {class: 'strip'}, 'time 0', strip, run.steps.at(-1)?.time ?? '0'),
    mark: position => refill(cursor, line('cursor', shareOf(position))),
  };
}

/** Scrolls to the automata that move, and gathers them only if they are too far apart to be seen together. */
function showMovers(pane) {
  const moving = [...pane.querySelectorAll('.moving')];
  const top = () => smallest(moving.map(card => card.offsetTop)) - 8;
  const bottom = () => largest(moving.map(card => card.offsetTop + card.offsetHeight)) + 8;
  pane.classList.remove('gathered');
  if (moving.length > 0) {
    pane.classList.toggle('gathered', moving.length > 1 && bottom() - top() > pane.clientHeight);
    reveal(pane, top(), bottom());
  }
}

function stepper(data, run) {
  const last = run.steps.length;
  const drawingOf = new Map(data.processes.map(process => [process.name, data.drawings[process.drawing]]));
  const movers = new Set(run.steps.flatMap(step => step.edges.map(edge => edge.process)));
  const busyFirst = [true, false].flatMap(moves => data.processes.filter(process => movers.has(process.name) === moves));
  const cards = new Map(busyFirst.slice(0, MAX_DRAWN_PROCESSES)
    .map(process => [process.name, automatonCard(process, drawingOf.get(process.name))]));
  const lanes = data.processes.map(process => process.name).filter(name => cards.has(name) || movers.has(name));
  const chart = sequenceChart(run, lanes, go);
  const strip = timeStrip(run, go);
  const slider = html('input', {type: 'range', min: 0, max: last, 'aria-label': 'Step', oninput: () => go(Number(slider.value))});
  const counter = html('output', {class: 'counter'});
  const action = html('ul', {class: 'action', 'aria-live': 'polite', tabindex: 0, 'aria-label': 'This step'});
  const values = html('ul', {class: 'values', tabindex: 0, 'aria-label': 'Values'});
  const automata = html('div', {class: 'automata', tabindex: 0, role: 'group', 'aria-label': 'Automata'},
    [...cards.values()].map(card => card.element),
    cards.size < busyFirst.length && html('p', {class: 'muted'}, `${busyFirst.length - cards.size} more processes are not drawn.`));
  let position = 0;

  function go(wanted) {
    position = Math.max(0, Math.min(last, wanted));
    const {delay, time, edges} = run.steps[position - 1] ?? {delay: '0', time: '0', edges: []};
    const state = stateAt(run, position);
    slider.value = position;
    counter.textContent = `Step ${position} of ${last}, time ${time}`;
    slider.setAttribute('aria-valuetext', counter.textContent);
    refill(action,
      position === 0 && html('li', {}, 'The initial state'),
      delay !== '0' && html('li', {}, `Wait ${delay}${edges.length > 0 ? ', then' : ''}`),
      edges.map(edge => describeEdge(edge, drawingOf.get(edge.process))),
      position === last && html('li', {class: 'ending'}, `The end: ${run.ending || 'this state decides the query'}.`));
    refill(values, valueChips(run, stateAt(run, Math.max(0, position - 1)), state, delay));
    cards.forEach((card, name) => card.mark(state.locations[name], edges.find(edge => edge.process === name)));
    showMovers(automata);
    chart.mark(position, state.locations);
    strip.mark(position);
  }

  const moves = {Home: () => 0, ArrowLeft: () => position - 1, ArrowRight: () => position + 1, End: () => last};
  const button = (key, label) => html('button', {'aria-keyshortcuts': key, onclick: () => go(moves[key]())}, label);
  const onkeydown = event => {
    if (Object.hasOwn(moves, event.key) && !event.altKey && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      go(moves[event.key]());
    }
  };
  const element = html('div', {class: 'stepper', onkeydown},
    html('div', {class: 'controls'},
      button('Home', 'Start'), button('ArrowLeft', '← Back'), button('ArrowRight', 'Next →'), button('End', 'End'), slider, counter),
    strip.element,
    html('div', {class: 'panes'}, chart.element, html('div', {class: 'side'}, html('div', {class: 'step'}, action, values), automata)));
  return {element, go, focus: () => slider.focus({preventScroll: true})};
}
