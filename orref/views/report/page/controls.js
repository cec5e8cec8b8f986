// The stepper's buttons and keys.

const byId = (id) => document.getElementById(id);
const RUNS = JSON.parse(byId("runs").textContent);
let run, board, screens, position;

function load() {
  run = RUNS[byId("run").selectedIndex];
  board = new Board(byId("board"), run);
  screens = screensOf(run);
  go(0);
}

function go(target) {
  position = Math.max(0, Math.min(target, screens.length - 1));
  const screen = screens[position], state = stateAfter(run, screen.done);
  const [heading, ...paragraphs] = STORY[screen.stage](run, screen);
  // A button that is about to be replaced must not take the keyboard's focus with it.
  if (byId("story").contains(document.activeElement)) byId("stepper").focus({ preventScroll: true });
  board.show(screen);
  byId("stepper").dataset.stage = screen.stage;
  byId("story").replaceChildren(element("h3", {}, heading), ...paragraphs.flat(Infinity));
  byId("sets").replaceChildren(...setRows(run, screen));
  byId("arcs").textContent = state.inverted.length;
  byId("inversions").textContent = state.inversions;
  byId("position").textContent =
    screen.step ? `step ${screen.number} of ${run.steps.length}` : plural(run.steps.length, "step");
  for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", position === 0);
  for (const id of ["next", "skip", "last"]) byId(id).setAttribute("aria-disabled", position === screens.length - 1);
}

// Go to the nearest screen in that direction on which a step has just been carried out.
function skip(direction) {
  let target = position + direction;
  while (screens[target]?.step && !screens[target].over) target += direction;
  go(target);
}

const ACTIONS = {
  first: () => go(0),
  back: () => go(position - 1),
  next: () => go(position + 1),
  skip: () => skip(1),
  skipBack: () => skip(-1),
  last: () => go(Infinity),
};

function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.target.matches("select, figure")) return;
  const inside = byId("stepper").contains(event.target);
  const action = {
    ArrowLeft: event.shiftKey ? "skipBack" : "back",
    ArrowRight: event.shiftKey ? "skip" : "next",
    Home: inside && "first",
    End: inside && "last",
  }[event.key];
  if (!action) return;
  event.preventDefault();
  ACTIONS[action]();
}

for (const id of ["first", "back", "next", "skip", "last"]) byId(id).onclick = ACTIONS[id];
byId("run").onchange = () => {
  load();
  byId("stepper").focus({ preventScroll: true });
};
document.addEventListener("keydown", onKey);
byId("stepper").hidden = false;
load();
