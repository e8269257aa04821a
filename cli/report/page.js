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
    this.board = root.querySelector(".board");
    const header = add(this.board, "tr");
    add(header, "th");
    this.headers = this.columns.map((c) => add(header, "th", c.fold ? "⋯" : c.label, c.fold));
    for (const row of this.rows) {
      row.element = add(this.board, "tr");
      const name = `${this.name(row.index)}${row.target ? " = K" : ""}: ${row.text}`;
      add(row.element, "th", name, name);
      row.cells = this.columns.map((c) => add(row.element, "td", "", c.fold));
    }
    if (this.columns.some((c) => c.block)) {
      const line = add(this.board, "tr");
      add(line, "th", "block");
      this.blockCells = this.columns.map(() => add(line, "td"));
    }
  }

  name(index) {
    return `L${this.prime ? "′" : ""}${index}`;
  }

  show(round) {
    const frame = this.frames.findLast((f) => f.t <= round);
    if (!frame || frame === this.frame) return;
    this.frame = frame;
    this.describe(frame);
    for (const row of this.rows) {
      row.element.classList.toggle("beyond", frame.scope !== null && row.index > frame.scope);
      row.element.classList.toggle("critical", frame.chain.includes(row.index));
      row.element.classList.toggle("focus", row.index === frame.focus);
      this.columns.forEach((column, j) => {
        const taken = column.at && column.at <= frame.t && row.members[j] === "1";
        const empty = column.fold ? "fold" : row.members[j] === "1" ? "in" : "out";
        row.cells[j].className = taken ? column.by : empty;
        row.cells[j].textContent = taken ? column.by : column.fold ? "⋯" : "";
      });
    }
    this.columns.forEach((column, j) => {
      this.headers[j].className = column.at === frame.t ? "now" : "";
      if (this.blockCells) this.blockCells[j].textContent = column.reserved <= frame.t ? column.block : "";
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
    const earlier = frame.links > frame.chain.length ? "… ⊇ " : "";
    const facts = {
      round: frame.t.toLocaleString("en"),
      adversary: frame.x + (frame.loss ? " (switch loss)" : ""),
      generator: frame.y + (frame.mistake ? " (outside K)" : ""),
      scope: frame.scope,
      focus: frame.focus ? this.name(frame.focus) : "none",
      τ: frame.tau,
      "critical chain": earlier + (frame.chain.map((i) => this.name(i)).join(" ⊇ ") || "empty"),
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

const panels = [...document.querySelectorAll(".panel")].map((root) => new Panel(root));
const rounds = [...new Set(panels.flatMap((p) => p.frames.map((f) => f.t)))].sort((a, b) => a - b);
const slider = document.getElementById("slider");
slider.max = Math.max(rounds.length - 1, 0);

function go(place) {
  slider.value = place;
  const round = rounds[Number(slider.value)] ?? 0;
  document.getElementById("round").textContent = round.toLocaleString("en");
  slider.setAttribute("aria-valuetext", round);
  panels.forEach((panel) => panel.show(round));
}

slider.addEventListener("input", () => go(slider.value));
document.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go(Number(slider.value) + step);
});
for (const button of document.querySelectorAll("[data-round]")) {
  button.addEventListener("click", () => go(rounds.findLastIndex((t) => t <= Number(button.dataset.round))));
}
go(slider.max);
