// The stepper's picture: one box for each unit job, which slides when the job moves.

const PITCH = 62, BOX = 34, TOP = 22, LEFT = 76;

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children.flat(Infinity));
  return node;
}

class Board {
  constructor(svg, run) {
    this.svg = svg;
    this.run = run;
    const slots = Math.max(...run.jobs.map((job) => job.place[0]));
    this.step = Math.max(58, Math.min(120, (svg.parentNode.clientWidth - LEFT - 12) / slots));
    this.width = this.step - 14;
    this.bottom = TOP + run.rows.length * PITCH + 12;
    svg.setAttribute("width", this.x(slots) + 12);
    svg.setAttribute("height", this.bottom + 22);
    this.behind = shape("g", {});
    this.arrows = shape("g", { class: "arrows" });
    this.boxes = run.jobs.map((job, n) => shape("g", { class: "job", "data-job": n },
      shape("title", {}, job.name),
      shape("rect", { width: this.width, height: BOX, rx: 5, fill: job.colour }),
      shape("text", { x: this.width / 2, y: BOX / 2 + 5, class: "name" }, job.name),
      shape("g", { class: "tag" })));
    svg.replaceChildren(this.heads(), this.behind, ...this.axes(slots), this.arrows, ...this.boxes);
    for (const name of svg.querySelectorAll(".name")) this.fit(name);
  }

  x(time) { return LEFT + time * this.step; }

  corner([slot, row]) { return [this.x(slot - 1) + 7, TOP + (row + 1) * PITCH - BOX]; }

  heads() {
    return shape("defs", {}, ["chain", "inverted", "relies"].map((kind) =>
      shape("marker", { id: `head-${kind}`, viewBox: "0 0 8 8", refX: 6, refY: 4, markerWidth: 9, markerHeight: 9,
                        markerUnits: "userSpaceOnUse", orient: "auto", class: kind },
        shape("path", { d: "M0 0L8 4L0 8z" }))));
  }

  axes(slots) {
    const times = Array.from({ length: slots + 1 }, (_, t) => [
      shape("line", { x1: this.x(t), x2: this.x(t), y1: TOP, y2: this.bottom, class: "grid" }),
      shape("text", { x: this.x(t), y: this.bottom + 15, class: "tick" }, String(t))]);
    const rows = this.run.rows.map((label, row) =>
      shape("text", { x: LEFT - 5, y: this.corner([1, row])[1] + BOX / 2 + 4, class: "row" }, label));
    return [...times.flat(), ...rows];
  }

  // A long name loses its middle: its end tells the units of one job apart.
  fit(label) {
    const letters = [...label.textContent];
    for (let keep = letters.length - 2; keep > 1 && label.getComputedTextLength() > this.width - 4; keep--) {
      label.textContent = [...letters.slice(0, keep >> 1), "…", ...letters.slice(-Math.ceil(keep / 2))].join("");
    }
  }

  placesAfter(done) {
    const places = this.run.jobs.map((job) => job.place);
    for (const step of this.run.steps.slice(0, done)) {
      for (const [job, ...place] of step.moves) places[job] = place;
    }
    return places;
  }

  show(screen) {
    const places = this.placesAfter(screen.done), tags = this.tags(screen), step = screen.step;
    const inPlay = new Set([...tags.keys(), ...(step?.arc ?? []), ...(screen.stage === "goal" ? step.chain : [])]);
    this.boxes.forEach((box, job) => {
      const [x, y] = this.corner(places[job]), tag = tags.get(job);
      box.style.transform = `translate(${x}px, ${y}px)`;
      box.dataset.slot = places[job][0];
      box.dataset.role = tag ?? "";
      box.classList.toggle("faded", Boolean(step) && !inPlay.has(job));
      box.lastChild.replaceChildren(...(tag ? this.badge(tag) : []));
    });
    const framed = step?.sets && reached(screen, "slots") && !screen.over;
    this.behind.replaceChildren(...(framed ? this.frames(places[step.i][0]) : []));
    this.arrows.replaceChildren(...this.arcs(screen).map(([i, j, kind]) => this.arrow(places[i], places[j], kind)));
    if (step) this.reveal(places[step.i][0]);
  }

  tags(screen) {
    const { step } = screen, tags = new Map();
    if (!step) return tags;
    for (const [key, symbol, stage] of step.sets && !screen.over ? SETS : []) {
      if (reached(screen, stage)) for (const job of step.sets[key]) tags.set(job, symbol);
    }
    if (reached(screen, "choice")) tags.set(step.k, "k");
    return tags.set(step.i, "i");
  }

  lettered(symbol) {
    const [letter, index] = symbol.split("_");
    return [letter, index ? shape("tspan", { dy: 3, class: "index" }, index) : []];
  }

  badge(symbol) {
    return [shape("rect", { x: -4, y: -13, width: 23, height: 19, rx: 5 }),
            shape("text", { x: 7, y: 1 }, this.lettered(symbol))];
  }

  frames(slot) {
    return [[slot - 2, "before i"], [slot - 1, "with i"]].flatMap(([time, words]) => [
      shape("rect", { x: this.x(time) + 1, y: 2, width: this.step - 2, height: this.bottom - 4, rx: 6,
                      class: "frame" }),
      shape("text", { x: this.x(time + 0.5), y: 18, class: "tick" }, words)]);
  }

  arcs(screen) {
    const { step } = screen, kinds = new Map();
    const add = (i, j, kind) => kinds.set(`${i} ${j}`, [i, j, kind]);
    const chained = step ? (screen.stage === "goal" || screen.over ? step.chain : []) : this.run.jobs.keys();
    for (const j of chained) for (const i of this.run.jobs[j].before) add(i, j, "chain");
    for (const [i, j] of stateAfter(this.run, screen.done).inverted) {
      if (!step || screen.over || (i === step.arc[0] && j === step.arc[1])) add(i, j, "inverted");
    }
    if (step?.sets && reached(screen, "reliance") && !screen.over) {
      for (const [i, j] of step.reliance) add(i, j, "relies");
    }
    return [...kinds.values()];
  }

  arrow(from, to, kind) {
    let [x0, y0] = this.corner(from), [x1, y1] = this.corner(to), d;
    if (from[1] === to[1] && to[0] === from[0] + 1 && kind === "chain") {
      d = `M${x0 + this.width} ${y0 + BOX / 2}H${x1 - 2}`;
    } else {
      x0 += this.width * 0.85;
      x1 += this.width * 0.6;
      const down = Math.sign(to[1] - from[1]), pull = down ? 20 : 28;
      y0 += down > 0 ? BOX : 0;
      y1 += down < 0 ? BOX + 2 : -2;
      d = `M${x0} ${y0}C${x0} ${y0 + (down || -1) * pull} ${x1} ${y1 - (down || 1) * pull} ${x1} ${y1}`;
    }
    return shape("path", { d, class: kind, "marker-end": `url(#head-${kind})` });
  }

  reveal(slot) {
    const view = this.svg.parentNode, left = this.x(slot - 2), right = this.x(slot + 1);
    if (left < view.scrollLeft || right > view.scrollLeft + view.clientWidth) {
      view.scrollLeft = (left + right - view.clientWidth) / 2;
    }
  }
}
