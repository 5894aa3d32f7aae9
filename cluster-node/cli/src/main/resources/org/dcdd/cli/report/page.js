// Builds the page from the report's JSON data.

const VERDICT_SIGNS = {satisfied: '✓', violated: '✕', error: '!', unknown: '?', unsupported: '–'};

function badge(verdict, text = verdict) {
  return html('span', {class: `badge ${verdict}`}, html('span', {'aria-hidden': true}, VERDICT_SIGNS[verdict]), ` ${text}`);
}

function pageHeader(data) {
  const counts = Object.keys(VERDICT_SIGNS).map(verdict => [verdict, data.results.filter(result => result.verdict === verdict).length]);
  const root = document.documentElement;
  const isDark = () => root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  return html('header', {},
    html('div', {},
      html('h1', {}, data.model.split(/[\\/]/).at(-1)),
      html('p', {class: 'muted'}, `${data.model}, checked by ${data.version}`)),
    counts.filter(([, count]) => count > 0).map(([verdict, count]) => badge(verdict, `${count} ${verdict}`)),
    html('button', {id: 'theme', onclick: () => root.dataset.theme = isDark() ? 'light' : 'dark'}, 'Light / dark'));
}

function verdictTable(results, showTrace) {
  const figures = [isBackward(results[0].stats) ? 'Control states' : 'Discrete states',
    holdsSets(results[0].stats) ? 'Operations' : 'Zones explored', 'Stored', 'Time'];
  return html('div', {class: 'card'}, html('table', {class: 'verdicts'},
    html('tr', {}, ['#', 'Verdict', 'Query'].map(name => html('th', {scope: 'col'}, name)),
      figures.map(name => html('th', {scope: 'col', class: 'figure'}, name))),
    results.map(({query, comment, verdict, remarks, run, stats, states}, index) => html('tr', {},
      html('td', {class: 'muted'}, String(index + 1)),
      html('td', {}, badge(verdict)),
      html('td', {class: 'wide'},
        html('code', {class: 'query'}, query),
        comment && html('p', {class: 'muted comment'}, comment),
        remarks.map(remark => html('p', {class: 'remark'}, remark)),
        run && html('button', {class: 'link', onclick: () => showTrace(index)},
          `Show the trace, ${grouped(run.steps.length)} ${run.steps.length === 1 ? 'step' : 'steps'}`)),
      [states, grouped(stats.exploredStates), size(stats.discreteBytes + stats.zoneBytes),
        `${stats.seconds.toFixed(2)} s`].map(figure => html('td', {class: 'figure'}, figure))))));
}

function showPage(data) {
  const traced = [...data.results.keys()].filter(index => data.results[index].run);
  const title = html('h2');
  const picker = html('select', {'aria-label': 'Trace', onchange: () => openTrace(traced[picker.selectedIndex])},
    traced.map(index => html('option', {}, `Query ${index + 1}, ${data.results[index].verdict}`)));
  const viewer = html('div', {class: 'card'});
  const traces = html('section', {}, html('div', {class: 'titled'}, title, traced.length > 1 && picker), viewer);

  function openTrace(index) {
    const {query, verdict, run} = data.results[index];
    const steps = stepper(data, run);
    const kind = {satisfied: 'Witness', violated: 'Counterexample'}[verdict] ?? 'Run to the error';
    picker.selectedIndex = traced.indexOf(index);
    refill(title, `${kind} for query ${index + 1} `, html('code', {}, query));
    refill(viewer, steps.element);
    steps.go(0);
    return steps;
  }

  function showTrace(index) {
    openTrace(index).focus();
    traces.scrollIntoView();
  }

  refill(document.querySelector('main'),
    pageHeader(data),
    html('section', {}, html('h2', {}, 'Verdicts'), verdictTable(data.results, showTrace),
      data.warnings.map(warning => html('p', {class: 'warning'}, `Warning: ${warning}`))),
    traced.length > 0 && traces,
    html('section', {}, html('h2', {}, 'The search'),
      html('p', {class: 'muted'}, 'These are samples. A run may need several searches, each of which counts from zero.'),
      timeCharts(data.timeline, data.results[0].stats), searchCharts(data.results)));
  if (traced.length > 0) {
    openTrace(traced.find(index => data.results[index].verdict !== 'satisfied') ?? traced[0]);
  }
}

showPage(JSON.parse(document.getElementById('data').textContent));
