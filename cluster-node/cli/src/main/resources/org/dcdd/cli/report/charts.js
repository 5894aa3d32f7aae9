// Draws the charts of the searches' progress and memory.

const MAX_BARS = 14;

/** Returns about four round axis ticks, from 0 to at least `most`. */
function ticksUpTo(most) {
  const power = 10 ** Math.floor(Math.log10(most / 4));
  const stride = power * [1, 2, 5, 10].find(factor => 4 * factor * power >= most);
  return Array.from({length: Math.ceil(most / stride) + 1}, (unused, index) => Number((index * stride).toPrecision(3)));
}

function legend(names) {
  return html('ul', {class: 'legend'}, names.map((name, index) => html('li', {class: `series${index}`}, name)));
}

function chartCard(title, ...contents) {
  return html('figure', {class: 'chart'}, html('figcaption', {}, html('h3', {}, title)), contents);
}

/** Plots samples over time. Each series is a pair of a name and the progress field that it shows. */
function lineChart(title, samples, series, format) {
  if (samples.length < 2) {
    return chartCard(title, html('p', {class: 'muted'}, 'The run was too short to be sampled.'));
  }
  const [left, right, top, bottom] = [66, 610, 10, 190];
  const peak = largest(series.flatMap(([, field]) => samples.map(sample => sample.progress[field])));
  const elapsed = sample => sample.seconds - samples[0].seconds;
  const [across, up] = [ticksUpTo(elapsed(samples.at(-1))), ticksUpTo(Math.max(4, peak))];
  const beginsSearch = index => index === 0 || samples[index].progress.exploredStates < samples[index - 1].progress.exploredStates;
  const x = seconds => left + (right - left) * seconds / across.at(-1);
  const y = value => bottom - (bottom - top) * value / up.at(-1);
  return chartCard(title,
    svg('svg', {viewBox: '0 0 640 215', role: 'img', 'aria-label': `${title}, up to ${format(peak)}`},
      up.map(tick => [
        svg('path', {class: 'grid', d: `M${left} ${y(tick)}H${right}`}),
        svg('text', {class: 'up', x: left - 8, y: y(tick) + 4}, format(tick)),
      ]),
      across.map(tick => svg('text', {class: 'across', x: x(tick), y: bottom + 19}, `${tick} s`)),
      series.map(([, field], index) => svg('path', {
        class: `plot series${index}`,
        d: samples.map((sample, at) => `${beginsSearch(at) ? 'M' : 'L'}${x(elapsed(sample))} ${y(sample.progress[field])}h0`).join(''),
      }))),
    legend(series.map(([name]) => name)));
}

/** Draws stacked bars. Each row has a name, the bytes of its parts, and a note. */
function bars(rows) {
  const total = row => row.parts.reduce((sum, bytes) => sum + bytes, 0);
  const most = Math.max(1, largest(rows.map(total)));
  const bar = row => html('div', {class: 'bar'}, row.parts.map((bytes, index) => {
    const part = html('span', {class: `series${index}`, title: size(bytes)});
    part.style.width = `${100 * bytes / most}%`;
    return part;
  }));
  return html('table', {class: 'bars'}, rows.map(row => html('tr', {},
    html('th', {scope: 'row'}, html('code', {}, row.name)),
    html('td', {class: 'wide'}, bar(row)),
    html('td', {class: 'figure'}, size(total(row))),
    html('td', {class: 'figure muted'}, row.note))));
}

/** Tells whether the engine (saturation or ddd) keeps sets of states in one MDD, and so has no zones. */
const holdsSets = stats => stats.store === 'mdd';
const isBackward = stats => stats.engine === 'backward';

const nodeCount = nodes => `${grouped(nodes)} ${nodes === 1 ? 'node' : 'nodes'}`;

function typeChart(stats) {
  const {types} = stats;
  const kind = holdsSets(stats) ? 'level' : 'type';
  const sorted = [...types].sort((one, other) => other.bytes - one.bytes);
  const rows = list => bars(list.map(type => ({name: type.name, parts: [type.bytes], note: nodeCount(type.nodes)})));
  return chartCard(`Bytes of the diagram, by ${kind}`,
    types.length === 0 ? html('p', {class: 'muted'}, 'This search has left no nodes that test a single type.') : rows(sorted.slice(0, MAX_BARS)),
    types.length > MAX_BARS && html('details', {}, html('summary', {}, `All ${grouped(types.length)} ${kind}s, from the top down`), rows(types)));
}

const memberNote = member => member.operations > 0
  ? `${grouped(member.operations)} operations, busy for ${member.busySeconds.toFixed(2)} s`
  : nodeCount(member.nodes);

function memberChart(stats) {
  const members = stats.members.length > 0 ? stats.members : [{...stats, address: 'this process'}];
  return chartCard('Bytes by member',
    bars(members.map(member => ({name: member.address, parts: [member.zoneBytes, member.discreteBytes], note: memberNote(member)}))),
    legend(holdsSets(stats) ? ['diagram'] : ['zones', 'discrete states']));
}

/** Queries that shared a search have the same statistics. The search that stored most is shown first. */
function searchCharts(results) {
  const searches = new Map();
  results.forEach(({stats}, index) => {
    const key = JSON.stringify(stats);
    searches.set(key, {stats, numbers: [...searches.get(key)?.numbers ?? [], index + 1]});
  });
  const choices = [...searches.values()].sort((one, other) => other.stats.zoneBytes - one.stats.zoneBytes);
  const charts = html('div', {class: 'charts'});
  const show = ({stats}) => refill(charts, typeChart(stats), memberChart(stats));
  const picker = html('select', {onchange: () => show(choices[picker.selectedIndex])}, choices.map(({numbers}) =>
    html('option', {}, shortened(`${numbers.length === 1 ? 'query' : 'queries'} ${numbers.join(', ')}`, 60))));
  show(choices[0]);
  return [choices.length > 1 && html('p', {}, html('label', {}, 'At the end of the search for ', picker)), charts];
}

function timeCharts(samples, stats) {
  const states = [[isBackward(stats) ? 'control states' : 'discrete states', 'discreteStates'],
    ['zones explored', 'exploredStates'], ['waiting', 'waitingStates']];
  return html('div', {class: 'charts'},
    holdsSets(stats)
      ? lineChart('States over time', samples.map(sample => ({...sample, progress: {...sample.progress, magnitude: sample.magnitude}})),
        [['discrete states, on a logarithmic scale', 'magnitude']], power => `1e${Math.round(power)}`)
      : lineChart('States over time', samples, states, count => scaled(count, ['', ' k', ' M', ' G'])),
    lineChart('Memory over time', samples, [['held by the search', 'bytes']], size));
}
