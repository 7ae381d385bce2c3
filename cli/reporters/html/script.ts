/**
 * The page's filters and keys. It only shows and hides what is already in the page, and never builds HTML.
 * It is a string so that `tsc` carries it to dist/, without adding the browser's globals to the rest of the package.
 */
export const SCRIPT = `
const form = document.getElementById('filters');
const CARDS_SHOWN = Number(document.querySelector('main').dataset.cardsShown);
const CARDS_ADDED = 100;
const figure = (number) => number.toLocaleString('en-US');

const groups = [...document.querySelectorAll('.group')].map((element) => ({
  element,
  section: element.parentElement,
  button: element.querySelector('button'),
  cards: [...element.querySelectorAll('article')],
  matches: [],
  limit: CARDS_SHOWN,
}));

function draw(group) {
  const shown = new Set(group.matches.slice(0, group.limit));
  for (const card of group.cards) card.hidden = !shown.has(card);
  const rest = group.matches.length - shown.size;
  group.element.hidden = shown.size === 0;
  group.element.querySelector('.total').textContent = figure(group.matches.length);
  group.button.hidden = rest === 0;
  group.button.textContent = 'Show ' + Math.min(rest, CARDS_ADDED) + ' more' + (rest > CARDS_ADDED ? ' of ' + figure(rest) : '');
}

function filter() {
  const chosen = new FormData(form);
  const [outcomes, transform] = [chosen.getAll('outcome'), chosen.get('transform')];
  const path = chosen.get('path').trim().toLowerCase();
  for (const group of groups) {
    const isChosen = outcomes.includes(group.section.id) && (!transform || transform === group.element.dataset.transform);
    group.matches = isChosen ? group.cards.filter((card) => card.dataset.path.toLowerCase().includes(path)) : [];
    group.limit = CARDS_SHOWN;
    draw(group);
  }
  const matching = groups.filter((group) => group.matches.length > 0);
  for (const section of document.querySelectorAll('section')) {
    section.hidden = !matching.some((group) => group.section === section);
  }
  document.getElementById('nothing').hidden = matching.length > 0;
  const sitesIn = (list) =>
    groups.reduce((sum, group) => sum + (group.section.id === 'clean-up' ? 0 : group[list].length), 0);
  form.elements.status.value = figure(sitesIn('matches')) + ' of ' + figure(sitesIn('cards')) + ' sites';
}

function showMore(group) {
  group.limit += CARDS_ADDED;
  draw(group);
}

/** Goes to the next or previous finding, also one that is behind a "Show more" button. */
function step(direction) {
  const cards = groups.filter((group) => group.element.open).flatMap((group) => group.matches);
  const current = cards.indexOf(document.activeElement.closest('article'));
  const isInView = (card) => !card.hidden && card.getBoundingClientRect().bottom > form.offsetHeight;
  const card = current === -1 ? cards.find(isInView) : cards[current + direction];
  if (!card) return;
  while (card.hidden) showMore(groups.find((group) => group.element === card.parentElement));
  card.focus({ preventScroll: true });
  card.scrollIntoView({ block: 'nearest' });
}

/** After the list has changed, the place that the reader had scrolled to means nothing. */
function backToStart() {
  const top = document.querySelector('main').offsetTop - form.offsetHeight;
  if (scrollY > top) scrollTo(0, top);
}

for (const group of groups) {
  group.button.addEventListener('click', () => {
    const next = group.matches[group.limit];
    showMore(group);
    next.focus({ preventScroll: true });
  });
}
form.addEventListener('input', () => {
  filter();
  backToStart();
});
form.elements.collapse.addEventListener('click', ({ target }) => {
  const open = target.textContent === 'Expand all';
  for (const group of groups) group.element.open = open;
  target.textContent = open ? 'Collapse all' : 'Expand all';
  backToStart();
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  step(1);
});
document.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches('[type=search], select')) return;
  if (event.key === 'j' || event.key === 'k') step(event.key === 'j' ? 1 : -1);
  else if (event.key === '/') form.elements.path.focus();
  else return;
  event.preventDefault();
});
filter();
`;
