// What the stepper says. Users' names enter the page as text nodes only.

const STAGES = ["goal", "slots", "reliance", "choice", "swapped"];

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children.flat(Infinity));
  return node;
}

// A template tag for a paragraph. In its fixed text, *S_i* is a symbol with a subscript.
function say(texts, ...values) {
  const parts = texts.map((text, n) => [symbols(text), values[n] ?? []]);
  return element("p", {}, parts);
}

function symbols(text) {
  return text.split("*").map((part, n) => {
    if (n % 2 === 0) return part;
    const [letter, index] = part.split("_");
    return element("i", {}, letter, index ? element("sub", {}, index) : []);
  });
}

function chip(run, job) {
  const node = element("bdi", { class: "chip" }, run.jobs[job].name);
  node.style.background = run.jobs[job].colour;
  return node;
}

function chips(run, jobs, between = " ") {
  return jobs.length ? jobs.map((job, n) => [n ? between : "", chip(run, job)]) : ["none"];
}

function plural(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

// Every screen of a run. `done` counts the steps that have been carried out on it.
function screensOf(run) {
  const screens = [{ stage: "start", done: 0, number: 0 }];
  run.steps.forEach((step, n) => {
    for (const stage of step.sets ? STAGES : ["goal", "moved"]) {
      const over = stage === "swapped" || stage === "moved";
      screens.push({ stage, step, number: n + 1, done: n + over, over });
    }
  });
  return [...screens, { stage: "end", done: run.steps.length, number: run.steps.length }];
}

function stateAfter(run, done) {
  return done ? run.steps[done - 1] : run.start;
}

function whyItStays(run, [held, job, inChain]) {
  return inChain
    ? say`${chip(run, held)} comes just before ${chip(run, job)} in its chain. Delaying it would invert that arc.`
    : say`${chip(run, held)} is the only predecessor of ${chip(run, job)} that is done in time. Delaying it would make
          the schedule infeasible.`;
}

// The predecessors of a job that are complete when it starts.
function doneFor(step, job) {
  return new Map(step.done).get(job);
}

function needs(run, step, job) {
  const [inChain] = run.jobs[job].before, done = doneFor(step, job);
  if (inChain === undefined) return say`${chip(run, job)} needs no other job.`;
  return say`${chip(run, job)} has these predecessors done: ${chips(run, done)}. Its chain comes through
             ${chip(run, inChain)}.`;
}

function quiz(run, step) {
  const answer = element("div", { id: "answer" });
  const buttons = step.sets.S_i.map((job) => {
    const button = element("button", { class: "try" }, chip(run, job));
    const reason = step.reliance.find(([held]) => held === job);
    button.onclick = () => answer.replaceChildren(reason
      ? say`✗ No. ${[...whyItStays(run, reason).childNodes]}`
      : say`✓ Yes. No job beside *i* relies on ${chip(run, job)}.`);
    return [button, " "];
  });
  return [say`Which job of *S_i* could be delayed by one slot? Try one: ${buttons}`, answer];
}

function counts(run, done) {
  const before = stateAfter(run, done - 1), after = stateAfter(run, done);
  const change = (a, b) => (a === b ? `stay at ${a}` : `${b < a ? "fall" : "rise"} from ${a} to ${b}`);
  const lines = [say`The inverted arcs ${change(before.inverted.length, after.inverted.length)}, and the inversions
                     ${change(before.inversions, after.inversions)}.`];
  if (after.inversions > before.inversions) {
    lines.push(say`Inversions can rise on the way, although the paper says that they cannot. Inverted arcs never do, and
                   once they are gone, so are all inversions.`);
  }
  return lines;
}

// For each stage: a heading, and then its paragraphs.
const STORY = {
  start: (run) => [
    "The schedule, in unit jobs",
    run.split || run.unit !== "1"
      ? say`Time is cut into slots of length ${run.unit}. A longer job *j* is cut into a path of unit jobs *j*.1, *j*.2
            and so on, which keep its colour.`
      : say`Each job fills one time slot.`,
    say`The arrows lead along the minimal chains. An arrow is inverted if it does not point to a later slot.
        This schedule has ${plural(run.start.inverted.length, "inverted arc")}. Press Next to begin the repair.`,
  ],
  goal: (run, { step, done }) => {
    const [tail, head] = step.arc, chain = step.chain.slice(-8), others = doneFor(step, head);
    if (!stateAfter(run, done).inverted.some(([i, j]) => i === tail && j === head)) {
      return [
        "Finish the round",
        say`The arc ${chips(run, step.arc, " → ")} is in order by now. The proof does not stop to look, though.
            It goes on until the jobs up to ${chip(run, tail)} all run at their earliest.`,
        say`The first of them that still runs late is *i* = ${chip(run, step.i)}.`,
      ];
    }
    return [
      "Pick a job to bring forward",
      say`The chain of ${chip(run, head)} is
          ${chain.length < step.chain.length ? "… → " : ""}${chips(run, chain, " → ")},
          but it starts before ${chip(run, tail)} is complete${
          others.length ? [", thanks to ", chips(run, others, " or ")] : ""}.`,
      say`If the jobs up to ${chip(run, tail)} all ran at their earliest, that could not happen. The first of them that
          runs late is *i* = ${chip(run, step.i)}.`,
    ];
  },
  moved: (run, { step, done }) => [
    "A machine is free",
    say`The slot before ${chip(run, step.i)} has room, so it just moves forward. Nothing has to make way.`,
    counts(run, done),
  ],
  slots: (run, { step }) => [
    "The slot before is full",
    say`*S_i* is the slot before *i*, with one job on each of the *m* machines. One has to trade places with *i*.
        That could only harm the jobs beside *i*, which form *J_i*: later jobs see no difference.`,
    step.sets.J_i.map((job) => needs(run, step, job)),
    quiz(run, step),
  ],
  reliance: (run, { step }) => [
    "Some jobs must stay",
    step.reliance.length
      ? [say`*J′* holds the jobs of *J_i* that rely on one particular job of *S_i*. Those that they rely on form *S′*.`,
         step.reliance.map((reason) => whyItStays(run, reason))]
      : say`Not this time. No job beside *i* relies on one particular job of *S_i*, so *J′* and *S′* are empty.`,
  ],
  choice: (run, { step: { sets, k } }) => [
    "One job is always left over",
    say`A job of *J′* holds back just one job, because one predecessor is enough. And *i* takes up a machine,
        so there are at most *m* − 1 jobs beside it:`,
    say`|*S′*| = ${String(sets.S_prime.length)} ≤ |*J_i*| = ${String(sets.J_i.length)} < *m* = ${run.m}.`,
    say`So *S*, the rest of *S_i*, cannot be empty. Take *k* = ${chip(run, k)} from it.`,
  ],
  swapped: (run, { step, done }) => [
    "Swap",
    say`${chip(run, step.i)} and ${chip(run, step.k)} trade places. The schedule is still feasible, it ends no later,
        and no arc has become inverted.`,
    counts(run, done),
  ],
  end: (run) => [
    "No inversion is left",
    say`After ${plural(run.steps.length, "step")}, every arrow points to a later slot. The schedule follows the minimal
        chains, and ends no later than it did. The checker has accepted it after every step.`,
  ],
};

// The proof's sets, each with the stage that introduces it.
const SETS = [
  ["S_i", "S_i", "slots", "the slot before *i*"],
  ["J_i", "J_i", "slots", "beside *i*"],
  ["J_prime", "J′", "reliance", "rely on one job"],
  ["S_prime", "S′", "reliance", "must stay"],
  ["S", "S", "choice", "may make way"],
];

function reached(screen, stage) {
  return STAGES.indexOf(screen.stage) >= STAGES.indexOf(stage);
}

function setRows(run, screen) {
  return SETS.map(([key, symbol, stage, meaning]) => {
    const known = screen.step?.sets && reached(screen, stage);
    return element("tr", { class: known ? "" : "unknown" },
      element("th", {}, symbols(`*${symbol}*`)),
      element("td", { class: "aside" }, symbols(meaning)),
      element("td", { id: key }, known ? chips(run, screen.step.sets[key]) : "–"));
  });
}
