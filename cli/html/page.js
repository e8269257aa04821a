// This script steps through the games of the report.
//
// Each scenario has a Stepper, which owns the slider, and one or two Panels, one for each game.
// A panel's data is JSON that Python put into the page. `board.py` describes the board's rows and
// columns, and `frames.py` describes a frame, which is the state after one round.
"use strict";

const FOLD_SYMBOL = "⋯";
const LONGEST_CHAIN_SHOWN = 8;
const RIGHT_MARGIN = 30; // pixels; a column that begins within it counts as out of sight
const PLACE_AFTER_SCROLLING = 0.7; // of the board's width, from the left

// Text from a scenario enters the page only through textContent or title, never as markup.
function addElement(parent, tag, text = "", tooltip = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (tooltip) element.title = tooltip;
  return element;
}

function languageName(index, isIntersection) {
  return isIntersection ? `L′${index}` : `L${index}`;
}

// The row of one language on the board.
class LanguageRow {
  constructor(table, language, columns, name) {
    this.language = language;
    this.columns = columns;
    this.element = addElement(table, "tr");

    const heading = addElement(this.element, "th", "", language.text);
    addElement(heading, "b", language.target ? `${name} = K` : name);
    this.statusLabel = addElement(heading, "i");
    addElement(heading, "code", language.text);

    this.cells = columns.map((column) => addElement(this.element, "td", "", column.fold));
  }

  show(frame) {
    const beyondScope = frame.scope !== null && this.language.index > frame.scope;
    this.element.classList.toggle("beyond", beyondScope);

    const status = this.statusIn(frame);
    this.element.dataset.status = status;
    this.statusLabel.textContent = status;

    this.cells.forEach((cell, j) => {
      const { className, text } = this.lookOfCell(j, frame.t);
      cell.className = className;
      cell.textContent = text;
    });
  }

  statusIn(frame) {
    const index = this.language.index;
    if (index === frame.focus) return "focus";
    if (frame.chain.includes(index)) return "critical";
    if (this.language.falls <= frame.t) return "falsified";
    return "consistent";
  }

  lookOfCell(j, round) {
    const column = this.columns[j];
    if (column.fold) return { className: "fold", text: FOLD_SYMBOL };
    if (this.language.members[j] === "0") return { className: "out", text: "" };
    const hasBeenSaid = column.at !== null && column.at <= round;
    if (hasBeenSaid) return { className: column.by, text: column.by };
    return { className: "in", text: "" };
  }
}

// The grid of languages and integers. For a block algorithm, a last row shows the blocks.
class Board {
  constructor(table, data) {
    this.table = table;
    this.columns = data.columns;

    const headerRow = addElement(table, "tr");
    addElement(headerRow, "th");
    this.headers = this.columns.map((column) =>
      addElement(headerRow, "th", column.fold ? FOLD_SYMBOL : column.label, column.fold),
    );

    this.rows = data.rows.map((language) => {
      const name = languageName(language.index, data.prime);
      return new LanguageRow(table, language, this.columns, name);
    });

    this.blockCells = [];
    if (this.columns.some((column) => column.block)) {
      const blockRow = addElement(table, "tr");
      addElement(blockRow, "th", data.parts);
      this.blockCells = this.columns.map(() => addElement(blockRow, "td"));
    }
  }

  show(frame) {
    for (const row of this.rows) row.show(frame);
    this.headers.forEach((header, j) => {
      header.className = this.columns[j].at === frame.t ? "now" : "";
    });
    this.blockCells.forEach((cell, j) => {
      const column = this.columns[j];
      const isReserved = column.block !== undefined && column.reserved <= frame.t;
      cell.textContent = isReserved ? column.block : "";
      cell.className = isReserved ? `part-${column.shade}` : "";
    });
    this.scrollToCurrentMove();
  }

  scrollToCurrentMove() {
    if (this.headers.length === 0) return;
    const box = this.table.parentElement;
    const current = this.table.querySelector(".now");
    const position = current ? current.offsetLeft - box.scrollLeft : box.clientWidth / 2;
    // The rows' headings stay in place, and cover whatever scrolls under them.
    const widthOfHeadings = this.headers[0].offsetLeft;
    if (position < widthOfHeadings || position > box.clientWidth - RIGHT_MARGIN) {
      box.scrollLeft += position - box.clientWidth * PLACE_AFTER_SCROLLING;
    }
  }
}

// One game: the sentence about the round, the board, and the facts under it.
class Panel {
  constructor(root) {
    const data = JSON.parse(root.querySelector("script").textContent);
    this.frames = data.frames;
    this.hasIntersections = data.prime;
    this.sentence = root.querySelector(".sentence");
    this.factList = root.querySelector(".state");
    this.board = new Board(root.querySelector(".board"), data);
  }

  // A long game has no frame for most rounds. Then the last frame before the round is shown.
  show(round) {
    const frame = this.frames.findLast((candidate) => candidate.t <= round);
    if (!frame) return;
    this.sentence.textContent = frame.sentence;
    this.showFacts(frame);
    this.board.show(frame);
  }

  showFacts(frame) {
    this.factList.replaceChildren();
    this.addFact("round", frame.t.toLocaleString("en"));
    this.addFact("adversary", frame.loss ? `${frame.x} (switch loss)` : frame.x);
    this.addFact("generator", frame.mistake ? `${frame.y} (outside K)` : frame.y);
    if (frame.scope !== null) {
      this.addFact("scope", frame.scope);
      this.addFact("focus", frame.focus ? this.nameOf(frame.focus) : "none");
      if (frame.tau !== null) this.addFact("wait", `2^${frame.tau} rounds`);
      if (frame.counter !== null) this.addCounter(frame);
      this.addFact("critical chain", this.chainText(frame));
      this.addFact("settled", frame.settled ? "yes" : "no");
    }
    if (frame.blocks !== null) {
      this.addFact("blocks", frame.new ? `${frame.blocks}, new: ${frame.new}` : frame.blocks);
    }
    if (frame.head !== null) this.addFact("size of the last head", frame.head.toLocaleString("en"));
  }

  addFact(name, value) {
    const fact = addElement(this.factList, "div");
    addElement(fact, "dt", name);
    addElement(fact, "dd", value).dataset.name = name;
    return fact;
  }

  addCounter(frame) {
    const fact = this.addFact("counter", frame.counter);
    if (frame.served === null) return;
    const bar = addElement(fact.lastChild, "progress");
    bar.value = frame.served;
    bar.setAttribute("aria-label", "Share of the wait that has been served");
  }

  chainText(frame) {
    if (frame.links === 0) return "empty";
    const names = frame.chain.slice(-LONGEST_CHAIN_SHOWN).map((index) => this.nameOf(index));
    if (frame.links > LONGEST_CHAIN_SHOWN) names.unshift("…");
    return names.join(" ⊇ ");
  }

  nameOf(index) {
    return languageName(index, this.hasIntersections);
  }
}

// The controls of one scenario. Its panels step together.
class Stepper {
  constructor(root) {
    this.root = root;
    this.panels = [...root.querySelectorAll(".panel")].map((element) => new Panel(element));

    // The slider's value is an index into the rounds for which some panel has a frame.
    const rounds = this.panels.flatMap((panel) => panel.frames.map((frame) => frame.t));
    this.rounds = [...new Set(rounds)].sort((a, b) => a - b);
    this.slider = root.querySelector("input");
    this.slider.max = Math.max(this.rounds.length - 1, 0);

    this.listen();
    this.goTo(Number(root.dataset.opening));
  }

  listen() {
    this.slider.addEventListener("input", () => this.show());
    // A closed section has no layout, so its boards can be scrolled only once it opens.
    this.root.addEventListener("toggle", () => this.show());
    for (const button of this.root.querySelectorAll("button[data-step]")) {
      button.addEventListener("click", () => this.step(Number(button.dataset.step)));
    }
    for (const button of this.root.querySelectorAll("button[data-round]")) {
      button.addEventListener("click", () => this.goTo(Number(button.dataset.round)));
    }
  }

  goTo(round) {
    this.slider.value = this.rounds.findLastIndex((t) => t <= round);
    this.show();
  }

  step(by) {
    this.slider.value = Number(this.slider.value) + by; // the slider stops at its ends
    this.show();
  }

  show() {
    const round = this.rounds[Number(this.slider.value)] ?? 0;
    this.root.querySelector("output").textContent = round.toLocaleString("en");
    this.slider.setAttribute("aria-valuetext", round);
    for (const panel of this.panels) panel.show(round);
  }

  // In pixels. It is negative for a section that is off the screen or closed.
  get visibleHeight() {
    if (!this.root.open) return -Infinity;
    const box = this.root.getBoundingClientRect();
    return Math.min(box.bottom, innerHeight) - Math.max(box.top, 0);
  }
}

// The page of `verify` has dozens of scenarios, so each is built only when it is first opened.
const scenarios = [...document.querySelectorAll(".scenario")];
const steppers = [];

function buildIfOpen(root) {
  const isBuilt = steppers.some((stepper) => stepper.root === root);
  if (root.open && !isBuilt) steppers.push(new Stepper(root));
}

for (const root of scenarios) {
  buildIfOpen(root);
  root.addEventListener("toggle", () => buildIfOpen(root));
}

// Keys go to the scenario that has the keyboard's focus if it is in sight, or else to the one
// that fills most of the window.
function stepperForKeys(focusedElement) {
  const focused = steppers.find((stepper) => stepper.root.contains(focusedElement));
  if (focused && focused.visibleHeight > 0) return focused;
  return steppers.reduce((best, other) => (other.visibleHeight > best.visibleHeight ? other : best));
}

const STEP_FOR_KEY = { ArrowLeft: -1, ArrowRight: 1 };

document.addEventListener("keydown", (event) => {
  const step = STEP_FOR_KEY[event.key];
  const isBrowserShortcut = event.altKey || event.ctrlKey || event.metaKey;
  if (!step || isBrowserShortcut || steppers.length === 0) return;
  event.preventDefault();
  stepperForKeys(event.target).step(step);
});

function openLinkedScenario(hash) {
  const linked = scenarios.find((root) => `#${root.id}` === decodeURIComponent(hash));
  if (!linked) return;
  linked.open = true;
  buildIfOpen(linked); // at once, so that the browser scrolls to a section of its full height
}

for (const link of document.querySelectorAll("a")) {
  link.addEventListener("click", () => openLinkedScenario(link.getAttribute("href")));
}
openLinkedScenario(location.hash);
