"use strict";

// Everything from a scenario enters the page through textContent or title, never as markup.
function add(parent, tag, text = "", title = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (title) element.title = title;
  return element;
}

class Panel {
  constructor(root) {
    Object.assign(this, JSON.parse(root.querySelector("script").textContent));
    this.state = root.querySelector(".state");
    this.sentence = root.querySelector(".sentence");
    this.board = root.querySelector(".board");
    const header = add(this.board, "tr");
    add(header, "th");
    this.headers = this.columns.map((c) => add(header, "th", c.fold ? "⋯" : c.label, c.fold));
    for (const row of this.rows) {
      row.element = add(this.board, "tr");
      const label = add(row.element, "th", "", row.text);
      add(label, "b", `${this.name(row.index)}${row.target ? " = K" : ""}`);
      row.status = add(label, "i");
      add(label, "code", row.text);
      row.cells = this.columns.map((c) => add(row.element, "td", "", c.fold));
    }
    if (this.columns.some((c) => c.block)) {
      const line = add(this.board, "tr");
      add(line, "th", this.parts);
      this.blockCells = this.columns.map(() => add(line, "td"));
    }
  }

  name(index) {
    return `L${this.prime ? "′" : ""}${index}`;
  }

  show(round) {
    const frame = this.frames.findLast((f) => f.t <= round);
    if (!frame) return;
    this.describe(frame);
    for (const row of this.rows) {
      row.element.classList.toggle("beyond", frame.scope !== null && row.index > frame.scope);
      let status = row.falls <= frame.t ? "falsified" : "consistent";
      if (frame.chain.includes(row.index)) status = "critical";
      if (row.index === frame.focus) status = "focus";
      row.element.dataset.status = row.status.textContent = status;
      this.columns.forEach((column, j) => {
        const taken = column.at && column.at <= frame.t && row.members[j] === "1";
        const empty = column.fold ? "fold" : row.members[j] === "1" ? "in" : "out";
        row.cells[j].className = taken ? column.by : empty;
        row.cells[j].textContent = taken ? column.by : column.fold ? "⋯" : "";
      });
    }
    this.columns.forEach((column, j) => {
      this.headers[j].className = column.at === frame.t ? "now" : "";
      if (!this.blockCells) return;
      const reserved = column.reserved <= frame.t;
      this.blockCells[j].textContent = reserved ? column.block : "";
      this.blockCells[j].className = reserved ? `part-${column.shade}` : "";
    });
    this.reveal(this.board.querySelector(".now"));
  }

  reveal(cell) {
    const box = this.board.parentElement;
    const left = cell ? cell.offsetLeft - box.scrollLeft : box.clientWidth / 2;
    if (left < this.headers[0]?.offsetLeft || left > box.clientWidth - 30) {
      box.scrollLeft += left - box.clientWidth * 0.7;
    }
  }

  describe(frame) {
    this.sentence.textContent = frame.sentence;
    const earlier = frame.links > 8 ? "… ⊇ " : "";
    const facts = {
      round: frame.t.toLocaleString("en"),
      adversary: frame.x + (frame.loss ? " (switch loss)" : ""),
      generator: frame.y + (frame.mistake ? " (outside K)" : ""),
      scope: frame.scope,
      focus: frame.focus ? this.name(frame.focus) : "none",
      wait: frame.tau === null ? null : `2^${frame.tau} rounds`,
      "critical chain": earlier + (frame.chain.slice(-8).map((i) => this.name(i)).join(" ⊇ ") || "empty"),
      settled: frame.settled ? "yes" : "no",
      blocks: frame.blocks === null ? null : `${frame.blocks}${frame.new ? `, new: ${frame.new}` : ""}`,
    };
    if (frame.scope === null) facts.focus = facts["critical chain"] = facts.settled = null;
    this.state.replaceChildren();
    for (const [name, value] of Object.entries(facts)) {
      if (value === null) continue;
      const pair = add(this.state, "div");
      add(pair, "dt", name);
      add(pair, "dd", value).dataset.name = name;
    }
  }
}

// One scenario: its panels step together.
class Stepper {
  constructor(root) {
    this.root = root;
    this.panels = [...root.querySelectorAll(".panel")].map((panel) => new Panel(panel));
    const rounds = this.panels.flatMap((panel) => panel.frames.map((frame) => frame.t));
    this.rounds = [...new Set(rounds)].sort((a, b) => a - b);
    this.slider = root.querySelector("input");
    this.slider.max = Math.max(this.rounds.length - 1, 0);
    this.slider.addEventListener("input", () => this.step(0));
    for (const button of root.querySelectorAll("button")) {
      const { round, step } = button.dataset;
      button.addEventListener("click", () => (step ? this.step(Number(step)) : this.go(round)));
    }
    root.addEventListener("toggle", () => this.step(0));
    this.go(root.dataset.opening);
  }

  go(round) {
    this.slider.value = this.rounds.findLastIndex((t) => t <= Number(round));
    this.step(0);
  }

  step(by) {
    this.slider.value = Number(this.slider.value) + by;
    const round = this.rounds[Number(this.slider.value)] ?? 0;
    this.root.querySelector("output").textContent = round.toLocaleString("en");
    this.slider.setAttribute("aria-valuetext", round);
    this.panels.forEach((panel) => panel.show(round));
  }

  // How much of the window it fills.
  get visible() {
    const box = this.root.getBoundingClientRect();
    return this.root.open ? Math.min(box.bottom, innerHeight) - Math.max(box.top, 0) : -Infinity;
  }
}

const steppers = [...document.querySelectorAll(".scenario")].map((root) => new Stepper(root));

document.addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!by || event.altKey || event.ctrlKey || event.metaKey || !steppers.length) return;
  event.preventDefault();
  const touched = steppers.find((one) => one.root.contains(event.target) && one.visible > 0);
  (touched ?? steppers.reduce((a, b) => (b.visible > a.visible ? b : a))).step(by);
});

function open(hash) {
  const linked = steppers.find((one) => `#${one.root.id}` === decodeURIComponent(hash));
  if (linked) linked.root.open = true;
}
for (const link of document.querySelectorAll("a")) link.addEventListener("click", () => open(link.hash));
open(location.hash);
