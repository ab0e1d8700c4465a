// The player's one front end. Notebooks, saved pages and the site all run this module.
//
// Python draws the frames, and this module only shows them. It gets them from a Source, and knows
// nothing else about Python. The two sources are at the end of the file.
//
//   Frames     keeps the frames near the present one, and fetches them ahead
//   Screen     the picture, and what can be clicked or pointed at in it
//   Steps      the buttons and the slider that move through the film
//   Quiz       a question in Predict mode, and the verdict on the answer
//   Form       the fields and the examples
//   Player     joins these parts, and holds the present step
//
// Only pictures and the options of a question are markup, which Python has made safe. All other
// text goes into the page as text.

/**
 * @typedef {object} Source Where a player gets its frames.
 * @property {Film} film The film to start with.
 * @property {(request: object, bytes?: ArrayBuffer) => Promise<Reply>} ask
 *   Sends one request. session.py lists the requests and their replies.
 * @property {Partial<Place>} [place] Where the learner was, if the source remembers that.
 * @property {(place: Place) => void} [remember] Is told each new place.
 *
 * @typedef {{film?: Film, frames?: Frame[], error?: string}} Reply
 * @typedef {{edition: number, index: number, predict: boolean}} Place
 *
 * @typedef {object} Film
 * @property {number} edition It grows each time that the inputs change.
 * @property {string} title
 * @property {number} size The number of frames.
 * @property {number} start The frame at which it opens, counted from 0.
 * @property {boolean} asks Whether it has questions.
 * @property {boolean} predict Whether it opens in Predict mode.
 * @property {Frame[]} frames Some of its frames, or all of them.
 * @property {Field[]} fields
 * @property {string[]} examples
 * @property {number} [largestUpload] In bytes.
 *
 * @typedef {{index: number, picture: string, question: Question | null}} Frame
 * @typedef {{prompt: string, options: string[], answer: number, picture: string | null}} Question
 * @typedef {{label: string, kind: string, value: string, options: string[]}} Field
 */

const FRAMES_AHEAD = 32;
const FRAMES_BEHIND = 12;
const FRAMES_AT_ONCE = 4; // Few, because a click must wait for the request that is under way.
const FRAMES_KEPT = 300;
const MB = 1_000_000;
const PIECE = 2 * MB; // Jupyter drops a message of more than 10 MB.
const LONGEST_TEXT = 1_000_000; // Characters. So a typed text always fits in one message.
const PATIENCE = 1000; // Milliseconds, before the player says that it is waiting.
const SPEEDS = { "½×": 3600, "1×": 1800, "2×": 900, "4×": 450, "8×": 225 }; // Milliseconds a frame.

const WAITING = "Waiting for Python. It may be busy with another cell.";
const CUT_OFF = "The connection to Python was lost. Try again when it is back.";
const GONE = "The kernel has stopped or restarted. Run the cells again, as far as this one.";

/** SVG paths, each in a square of 16 by 16. */
const ICONS = {
  first: "M4 3v10M12 3 7 8l5 5",
  back: "M10.5 3l-5 5 5 5",
  play: "M5 3v10l8-5z",
  pause: "M5.5 3v10M10.5 3v10",
  next: "M5.5 3l5 5-5 5",
  last: "M12 3v10M4 3l5 5-5 5",
  enlarge: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
  shrink: "M2 6h4V2M10 2v4h4M14 10h-4v4M6 14v-4H2",
  upload: "M8 11V2M4.5 5.5 8 2l3.5 3.5M2 11v3h12v-3",
  pointer: "M4 2v11l3-3 2 4 2-1-2-4h4z",
};

// Making elements

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

/** @param {keyof typeof ICONS} name */
function icon(name) {
  const made = element("span", { class: "cl-icon", "aria-hidden": "true" });
  made.innerHTML = `<svg viewBox="0 0 16 16"><path d="${ICONS[name]}"/></svg>`;
  return made;
}

/**
 * @param {string} name
 * @param {() => void} action
 * @param {keyof typeof ICONS} [iconName]
 */
function button(name, action, iconName) {
  const made = element("button", { type: "button" }, name);
  made.addEventListener("click", action);
  if (iconName) made.prepend(icon(iconName));
  return made;
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {unknown} place A mention in a picture, or anything else. */
function symbolOf(place) {
  return place instanceof SVGElement ? place.dataset.symbol : undefined;
}

// The parts of a player

/** The frames of one film that have arrived so far. */
class Frames {
  /** @param {Film} film */
  constructor(film) {
    this.size = film.size;
    /** @type {Map<number, Frame>} */
    this.arrived = new Map(film.frames.map((frame) => [frame.index, frame]));
  }

  /** @param {number} index */
  at(index) {
    return this.arrived.get(index);
  }

  /**
   * Takes in new frames. If there are then too many, it forgets those far from the present one.
   * @param {Frame[]} frames
   * @param {number} present
   */
  add(frames, present) {
    if (this.arrived.size > FRAMES_KEPT) {
      for (const index of this.arrived.keys()) {
        if (Math.abs(index - present) > FRAMES_AHEAD) this.arrived.delete(index);
      }
    }
    for (const frame of frames) {
      this.arrived.set(frame.index, frame);
    }
  }

  /**
   * A few frames that are likely to be wanted soon and have not arrived, the nearest first.
   * @param {number} present
   */
  toFetchAhead(present) {
    const likely = [];
    for (let distance = 1; distance <= FRAMES_AHEAD; distance++) {
      likely.push(present + distance);
      if (distance <= FRAMES_BEHIND) likely.push(present - distance);
    }
    likely.push(0, this.size - 1); // For the buttons First and Last.
    const missing = likely.filter((index) => index >= 0 && index < this.size && !this.at(index));
    return [...new Set(missing)].slice(0, FRAMES_AT_ONCE);
  }
}

/**
 * The picture. Python has marked two kinds of place in it: a target can be clicked, and a mention
 * stands for a symbol. Tab reaches one place of each kind, and the arrow keys reach the others.
 */
class Screen {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.node = element("div", { class: "cl-screen" });
    // A screen reader says the caption. On a phone it also shows, as the picture is cut off there.
    this.caption = element("div", { class: "cl-caption", "aria-live": "polite" });
    this.picture = "";
    /** @type {WeakMap<Element, string>} The markup from which each part of the picture was made. */
    this.markup = new WeakMap();

    // A press on the picture gives the keys to the player, and not to the place that was pressed.
    this.node.addEventListener("mousedown", (event) => {
      event.preventDefault();
      player.focus();
    });
    this.node.addEventListener("click", (event) => this.press(event.target));
    this.node.addEventListener("focusin", (event) => this.light(symbolOf(event.target)));
    this.node.addEventListener("focusout", () => this.light(undefined));
    this.node.addEventListener("pointermove", (event) => this.point(event));
    this.node.addEventListener("pointerdown", (event) => this.point(event));
    this.node.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") this.light(undefined); // A finger leaves after each tap.
    });
  }

  /**
   * @param {string} picture
   * @param {boolean} moves Whether things slide into place. That suits only a step forwards.
   */
  show(picture, moves) {
    if (picture === this.picture) return;
    this.picture = picture;
    const focused = this.node.querySelector(":focus");
    this.node.classList.toggle("cl-at-rest", !moves);
    this.replacePicture(picture);
    this.light(undefined);

    const svg = this.node.querySelector("svg");
    this.caption.textContent = svg?.getAttribute("aria-label") ?? "";
    const hasPlaces = this.node.querySelector(".cl-target, .cl-mention");
    svg?.setAttribute("role", hasPlaces ? "group" : "img"); // An image cannot hold buttons.
    for (const places of [this.targets(), this.symbols()]) {
      for (const place of places) {
        place.tabIndex = place === places[0] ? 0 : -1;
      }
    }
    if (focused instanceof SVGElement) this.focusAgain(focused.dataset.key);
  }

  /**
   * Two frames are mostly the same, and the browser takes most of a step's time to lay out new
   * elements. So the parts that have not changed stay in the page.
   * @param {string} picture
   */
  replacePicture(picture) {
    const parsed = element("template");
    parsed.innerHTML = picture;
    const fresh = parsed.content.querySelector("svg");
    const shown = this.node.querySelector("svg");
    // A motion starts only when its element enters the page. So a moving part must never be kept,
    // and we do not remember its markup.
    for (const part of fresh?.children ?? []) {
      const moves = part.matches(".moving") || part.querySelector(".moving");
      if (!moves) this.markup.set(part, part.outerHTML);
    }
    if (!fresh || !shown || fresh.getAttribute("viewBox") !== shown.getAttribute("viewBox")) {
      this.node.replaceChildren(parsed.content);
      return;
    }

    shown.setAttribute("aria-label", fresh.getAttribute("aria-label") ?? "");
    this.replaceChangedParts(shown, [...fresh.children]);
  }

  /**
   * Give the picture in the page these parts, in this order. We go through the old parts and the
   * new parts together. Where an old part has the same markup as a new one, the old one stays.
   * @param {SVGElement} shown
   * @param {Element[]} newParts
   */
  replaceChangedParts(shown, newParts) {
    const oldParts = [...shown.children]; // Those that we have not yet kept or removed.
    for (const part of newParts) {
      const markup = this.markup.get(part);
      const same = oldParts.findIndex((old) => markup && this.markup.get(old) === markup);
      if (same === -1) {
        shown.insertBefore(part, oldParts[0] ?? null);
      } else {
        // Remove the old parts that come before the match. The match itself stays in the page.
        for (const skipped of oldParts.splice(0, same)) skipped.remove();
        oldParts.shift();
      }
    }
    for (const unused of oldParts) unused.remove();
  }

  /** @param {string} selector */
  find(selector) {
    return /** @type {SVGElement[]} */ ([...this.node.querySelectorAll(selector)]);
  }

  targets() {
    return this.find(".cl-target");
  }

  /** The first mention of each symbol, which is the one that has a label. */
  symbols() {
    return this.find(".cl-mention[aria-label]");
  }

  /**
   * A new picture has replaced the place that had the focus.
   * @param {string | undefined} key
   */
  focusAgain(key) {
    const targets = this.targets();
    const same = targets.find((target) => target.dataset.key === key) ?? targets[0];
    if (key && same) this.moveFocus(targets, same);
    else this.player.focus();
  }

  /**
   * @param {SVGElement[]} places
   * @param {SVGElement} chosen
   */
  moveFocus(places, chosen) {
    for (const place of places) {
      place.tabIndex = place === chosen ? 0 : -1;
    }
    chosen.focus();
  }

  /**
   * A key that was pressed on a place in the picture. The result says if it means anything here.
   * @param {SVGElement} place
   * @param {string} key
   */
  takeKey(place, key) {
    if (key === "Enter" || key === " ") {
      this.press(place);
      return true;
    }
    const places = place.matches(".cl-target") ? this.targets() : this.symbols();
    const at = places.indexOf(place);
    /** @type {Record<string, number>} */
    const moves = {
      ArrowLeft: at - 1,
      ArrowUp: at - 1,
      ArrowRight: at + 1,
      ArrowDown: at + 1,
      Home: 0,
      End: places.length - 1,
    };
    if (!(key in moves)) return false;
    this.moveFocus(places, places[moves[key]] ?? place);
    return true;
  }

  /** @param {EventTarget | null} pressed */
  press(pressed) {
    const target = pressed instanceof Element ? pressed.closest(".cl-target") : null;
    const key = target?.getAttribute("data-key");
    if (key) this.player.click(key);
  }

  /** @param {PointerEvent} event */
  point(event) {
    // A target may lie over the mention, so look at everything that is under the pointer.
    const under = document.elementsFromPoint(event.clientX, event.clientY);
    const mention = under.find((found) => found.matches(".cl-mention"));
    this.light(symbolOf(mention));
  }

  /** @param {string | undefined} symbol */
  light(symbol) {
    for (const mention of this.find(".cl-mention")) {
      mention.classList.toggle("cl-lit", mention.dataset.symbol === symbol);
    }
  }
}

/** The buttons and the slider that move through the film. */
class Steps {
  /** @param {Player} player */
  constructor(player) {
    this.first = button("First", () => player.go(0), "first");
    this.back = button("Back", () => player.go(player.index - 1), "back");
    this.play = button("Play", () => player.setPlaying(!player.playing), "play");
    this.next = button("Next", () => player.forward(), "next");
    this.last = button("Last", () => player.go(player.lastIndex), "last");
    this.play.classList.add("cl-play");
    this.next.classList.add("cl-main");
    const buttons = [this.first, this.back, this.play, this.next, this.last];

    this.slider = element("input", { type: "range", min: "1", "aria-label": "Step" });
    this.slider.addEventListener("input", () => player.go(this.slider.valueAsNumber - 1));
    this.counter = element("span", { class: "cl-counter" });

    this.speed = element("select", { "aria-label": "Speed", title: "Speed" });
    for (const [name, milliseconds] of Object.entries(SPEEDS)) {
      this.speed.append(new Option(name, String(milliseconds), false, name === "1×"));
    }
    this.speed.addEventListener("change", () => player.setPlaying(player.playing));

    this.predict = element("input", { type: "checkbox" });
    this.predict.addEventListener("change", () => player.go(player.index));
    this.predictLabel = element("label", {}, this.predict, "Predict");

    this.node = element(
      "div",
      { class: "cl-steps", hidden: "" },
      element("div", { class: "cl-joined" }, ...buttons),
      element("div", { class: "cl-slider" }, this.slider, this.counter),
      this.speed,
      this.predictLabel,
    );
  }

  /**
   * @param {Film} film
   * @param {number} index
   */
  show(film, index) {
    if (film.size > 1) this.node.hidden = false; // Once shown it stays, or the fields would jump.
    this.predictLabel.hidden = !film.asks;
    this.slider.max = String(film.size);
    this.slider.value = String(index + 1);
    const counted = `${index + 1} of ${film.size}`;
    this.counter.textContent = counted;
    this.slider.setAttribute("aria-valuetext", counted);
    // Keep room for the longest count, so that the slider stays the same while it is dragged.
    this.counter.style.minWidth = `${2 * String(film.size).length + 3}ch`;
    // A button at the end of the film is dimmed. If it were disabled, it would lose the focus.
    for (const backwards of [this.first, this.back]) {
      backwards.classList.toggle("cl-dim", index === 0);
    }
    for (const forwards of [this.next, this.last]) {
      forwards.classList.toggle("cl-dim", index === film.size - 1);
    }
  }

  /** @param {boolean} playing */
  showPlaying(playing) {
    this.play.replaceChildren(icon(playing ? "pause" : "play"), playing ? "Pause" : "Play");
  }
}

/** The row in which Predict mode asks its questions. */
class Quiz {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.words = element("span", { role: "status" });
    this.options = element("span", { class: "cl-options" });
    this.node = element("div", { class: "cl-quiz" }, this.words, this.options);
  }

  /**
   * @param {string} tone A class of the style sheet.
   * @param {...(Node | string)} words
   */
  say(tone, ...words) {
    if (this.options.contains(document.activeElement)) this.player.steps.next.focus();
    this.words.className = tone;
    this.words.replaceChildren(...words);
    this.options.replaceChildren();
  }

  /** @param {Question} question */
  ask(question) {
    this.say("cl-prompt", question.prompt);
    for (const chosen of question.options.keys()) {
      const choice = button("", () => this.player.answer(question, chosen));
      choice.append(this.option(question, chosen));
      this.options.append(choice);
    }
  }

  /**
   * @param {Question} question
   * @param {number} chosen
   */
  judge(question, chosen) {
    const right = this.option(question, question.answer);
    if (chosen === question.answer) {
      this.say("cl-right", "✓ Yes: ", right, ".");
    } else {
      const wrong = this.option(question, chosen);
      this.say("cl-wrong", "✗ Your answer: ", wrong, ". The right answer: ", right, ".");
    }
  }

  /**
   * @param {Question} question
   * @param {number} position
   */
  option(question, position) {
    const made = element("span");
    made.innerHTML = question.options[position];
    return made;
  }

  focus() {
    this.options.querySelector("button")?.focus();
  }
}

/** A row of fields, and a row of examples. A refusal shows beside whatever caused it. */
class Form {
  /**
   * @param {Player} player
   * @param {Film} film
   */
  constructor(player, film) {
    this.player = player;
    /** @type {Map<string, (field: Field) => void>} For each label, how to show a new value. */
    this.updates = new Map();
    this.refusal = element("div", { class: "cl-refusal", role: "alert" });
    this.fields = element("fieldset", { class: "cl-fields" });
    this.advice = element("div", { class: "cl-advice" });
    this.examples = element("fieldset", { class: "cl-examples" });

    for (const field of film.fields.filter(({ kind }) => kind !== "click")) {
      const cell = element("div", { class: `cl-field cl-${field.kind}-field` });
      cell.append(this.control(field, cell));
      this.fields.append(cell);
    }
    for (const name of film.examples) {
      const send = () => player.ask({ kind: "example", name });
      this.examples.append(button(name, () => player.change(send, this.examples)));
    }
    if (film.examples.length > 0) this.examples.prepend(element("span", {}, "Examples"));
  }

  /** @param {Film} film */
  show(film) {
    this.refusal.remove();
    for (const field of film.fields) {
      this.updates.get(field.label)?.(field);
    }
    const advice = film.fields.filter(({ kind }) => kind === "click").map(({ value }) => value);
    if (advice.length > 0) this.advice.replaceChildren(icon("pointer"), advice.join(" "));
  }

  /**
   * @param {string} reason
   * @param {HTMLElement} beside
   */
  refuse(reason, beside) {
    this.refusal.textContent = `✗ ${reason}`;
    beside.append(this.refusal);
  }

  /**
   * @param {Field} field
   * @param {HTMLElement} cell The element in which the control will stand.
   */
  control(field, cell) {
    const { label, kind } = field;
    /** @param {string | null} value */
    const enter = (value) => this.player.change(() => this.send(label, value), cell);
    if (kind === "button") return button(label, () => enter(null));
    if (kind === "upload") return this.uploadButton(label, cell);
    if (kind === "choice") return this.menu(label, enter);
    if (kind === "slider") return this.slider(label, enter);
    return this.textBox(label, enter);
  }

  /**
   * @param {string} label
   * @param {string | null} value
   */
  send(label, value) {
    if (value && value.length > LONGEST_TEXT) {
      throw new Error(`That is ${value.length} characters, and the limit is ${LONGEST_TEXT}.`);
    }
    return this.player.ask({ kind: "enter", label, value });
  }

  /**
   * @param {string} label
   * @param {(value: string) => Promise<void>} enter
   */
  textBox(label, enter) {
    const box = element("input", {
      type: "text",
      placeholder: "type, then Enter",
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
    });
    let isBeingTyped = false;
    box.addEventListener("input", () => {
      isBeingTyped = true;
    });
    box.addEventListener("blur", () => {
      isBeingTyped = false;
    });
    box.addEventListener("change", () => {
      isBeingTyped = false;
      enter(box.value);
    });
    this.updates.set(label, ({ value }) => {
      if (!isBeingTyped) box.value = value; // A late reply must not wipe out what is being typed.
    });
    return element("label", {}, label, box);
  }

  /**
   * @param {string} label
   * @param {(value: string) => Promise<void>} enter
   */
  menu(label, enter) {
    const menu = element("select", { "aria-label": label });
    let accepted = "";
    menu.addEventListener("change", async () => {
      await enter(menu.value);
      menu.value = accepted; // If the choice was refused, the menu goes back.
    });
    this.updates.set(label, ({ value, options }) => {
      menu.replaceChildren(...options.map((option) => new Option(option, option)));
      menu.value = value;
      accepted = value;
    });
    return element("label", {}, label, menu);
  }

  /**
   * @param {string} label
   * @param {(value: string) => Promise<void>} enter
   */
  slider(label, enter) {
    const slider = element("input", { type: "range", "aria-label": label });
    const number = element("span", { "aria-hidden": "true" });
    slider.addEventListener("input", () => number.replaceChildren(slider.value));
    slider.addEventListener("change", () => enter(slider.value));
    this.updates.set(label, ({ value, options }) => {
      [slider.min, slider.max] = options;
      slider.value = value;
      number.replaceChildren(value);
    });
    return element("label", {}, label, slider, number);
  }

  /**
   * @param {string} label
   * @param {HTMLElement} cell
   */
  uploadButton(label, cell) {
    const chooser = element("input", { type: "file", hidden: "" });
    const progress = element("progress", { hidden: "", "aria-label": "Uploading" });
    chooser.addEventListener("change", async () => {
      const file = chooser.files?.[0];
      if (!file) return;
      await this.player.change(() => this.upload(label, file, progress), cell);
      progress.hidden = true;
      chooser.value = ""; // So that the same file can be chosen again.
    });
    const choose = button(label, () => chooser.click(), "upload");
    return element("span", { class: "cl-upload" }, choose, chooser, progress);
  }

  /**
   * @param {string} label
   * @param {File} file
   * @param {HTMLProgressElement} progress
   */
  async upload(label, file, progress) {
    const limit = this.player.film.largestUpload ?? 0;
    if (file.size > limit) {
      const size = Math.ceil(file.size / MB);
      throw new Error(`This file has ${size} MB, and the limit for an upload is ${limit / MB} MB.`);
    }
    progress.hidden = false;
    let offset = 0;
    do {
      progress.value = offset / Math.max(1, file.size);
      const piece = await file.slice(offset, offset + PIECE).arrayBuffer();
      await this.player.ask({ kind: "piece", offset }, piece);
      offset += PIECE;
    } while (offset < file.size);
    progress.value = 1;
    return this.player.ask({ kind: "upload", label, name: file.name, size: file.size });
  }
}

/** One player on the page. Add its `node` to the page, and call `close` when it is taken away. */
export class Player {
  index = 0; // The present frame, counted from 0.
  playing = false;
  inView = false; // A player that is out of view fetches nothing ahead.
  fetching = false;
  changesUnderWay = 0;
  changes = Promise.resolve(); // Changes go to Python one at a time, in the order that they came.
  trouble = ""; // Why frames cannot be fetched at present.
  isGone = false; // Whether Python will never answer again.
  playTimer = 0;
  waitTimer = 0;

  /** @param {Source} source */
  constructor(source) {
    this.source = source;
    this.film = source.film;
    this.frames = new Frames(this.film);
    this.screen = new Screen(this);
    this.steps = new Steps(this);
    this.quiz = new Quiz(this);
    this.form = new Form(this, this.film);
    this.notice = element("div", { class: "cl-notice", "aria-live": "polite" });
    this.fullScreen = button("Full screen", () => this.toggleFullScreen(), "enlarge");
    this.fullScreen.classList.add("cl-full-screen");
    this.fullScreen.hidden = !document.fullscreenEnabled;
    this.node = element(
      "div",
      { class: "cl-player mathjax_ignore", role: "group", tabindex: "0" },
      this.screen.node,
      this.screen.caption,
      this.steps.node,
      this.fullScreen,
      this.quiz.node,
      this.form.fields,
      this.form.advice,
      this.form.examples,
      this.notice,
    );

    // Jupyter takes the arrow keys before they reach us, unless we listen on the window, and first.
    this.closing = new AbortController();
    const first = { capture: true, signal: this.closing.signal };
    window.addEventListener("keydown", (event) => this.takeKey(event), first);
    this.node.addEventListener("fullscreenchange", () => this.showFullScreen());
    this.watcher = new IntersectionObserver((entries) => {
      this.inView = entries.at(-1)?.isIntersecting ?? false;
      this.fetchFrames();
    });
    this.watcher.observe(this.node);

    const { edition, index, predict } = source.place ?? {};
    this.steps.predict.checked = predict ?? this.film.predict;
    this.open(this.film, edition === this.film.edition ? index : undefined);
  }

  close() {
    this.setPlaying(false);
    this.closing.abort();
    this.watcher.disconnect();
    this.inView = false;
  }

  focus() {
    this.node.focus({ preventScroll: true });
  }

  // Moving through the film

  get lastIndex() {
    return this.film.size - 1;
  }

  get predicting() {
    return this.film.asks && this.steps.predict.checked;
  }

  /** The question that must be answered before the next frame, if there is one. */
  get question() {
    return this.predicting ? this.frames.at(this.index)?.question : null;
  }

  /**
   * @param {Film} film
   * @param {number} index
   */
  open(film, index = film.start) {
    this.film = film;
    this.frames = new Frames(film);
    this.node.setAttribute("aria-label", film.title);
    this.form.show(film);
    this.setPlaying(false);
    this.go(index, true);
  }

  /** @param {Film} film */
  openIfNew(film) {
    if (film.edition > this.film.edition) this.open(film);
  }

  /**
   * @param {number} index
   * @param {boolean} moves Whether things slide into place.
   */
  go(index, moves = index === this.index + 1) {
    this.index = Math.max(0, Math.min(this.lastIndex, index));
    this.trouble = "";
    this.showFrame(moves);
    this.steps.show(this.film, this.index);
    const predict = this.steps.predict.checked;
    this.source.remember?.({ edition: this.film.edition, index: this.index, predict });
    this.fetchFrames();
  }

  /** @param {boolean} moves */
  showFrame(moves) {
    const frame = this.frames.at(this.index);
    if (frame) this.screen.show(frame.picture, moves);
    this.showNotice();

    this.quiz.node.hidden = !this.predicting;
    if (!this.predicting) return;
    // A question that has a picture of its own would hide this frame, so it waits for Next.
    if (this.question && !this.question.picture) {
      this.askQuestion(this.question);
    } else if (this.index < this.lastIndex) {
      this.quiz.say("", "Press Next. The player stops when there is something to predict.");
    } else {
      this.quiz.say("", "This is the last step.");
    }
  }

  forward() {
    if (this.question) {
      this.setPlaying(false);
      this.askQuestion(this.question);
      this.quiz.focus();
      return;
    }
    // A frame that has not arrived may have a question. And Play must not skip frames unseen.
    const mustWait = !this.frames.at(this.index) && (this.predicting || this.playing);
    if (!mustWait) this.go(this.index + 1);
    if (this.index === this.lastIndex) this.setPlaying(false);
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    this.playing = playing;
    this.steps.showPlaying(playing);
    window.clearInterval(this.playTimer);
    if (!playing) return;
    if (this.index === this.lastIndex) this.go(0);
    this.playTimer = window.setInterval(() => this.forward(), Number(this.steps.speed.value));
  }

  /** @param {Question} question */
  askQuestion(question) {
    if (question.picture) this.screen.show(question.picture, true);
    this.quiz.ask(question);
  }

  /**
   * Shows the next frame with the verdict. If that frame has a question too, it waits for Next.
   * @param {Question} question
   * @param {number} chosen
   */
  answer(question, chosen) {
    this.setPlaying(false);
    this.go(this.index + 1, !question.picture);
    this.quiz.judge(question, chosen);
  }

  // Talking to the source

  /**
   * Sends a request, and opens the film if the reply has a new one. A refusal is thrown.
   * @param {object} request
   * @param {ArrayBuffer} [bytes]
   */
  async ask(request, bytes) {
    const reply = await this.source.ask(request, bytes);
    if (reply.error) throw new Error(reply.error);
    if (reply.film) this.openIfNew(reply.film);
    return reply;
  }

  /** Fetches the present frame if it is missing, and then those near it. One request at a time. */
  async fetchFrames() {
    if (this.fetching || this.isGone) return;
    const { frames, index, film } = this;
    const isNeeded = !frames.at(index);
    if (!isNeeded && !this.inView) return;
    const indices = isNeeded ? [index] : frames.toFetchAhead(index);
    if (indices.length === 0) return;

    this.fetching = true;
    try {
      const reply = await this.ask({ kind: "frames", edition: film.edition, indices });
      if (frames === this.frames) this.takeFrames(reply.frames ?? [], isNeeded);
    } catch (error) {
      this.trouble = messageOf(error);
      this.setPlaying(false);
      this.showNotice();
      return; // The learner's next step tries again.
    } finally {
      this.fetching = false;
    }
    this.fetchFrames();
  }

  /**
   * @param {Frame[]} frames
   * @param {boolean} wereNeeded Whether they were asked for in order to be shown at once.
   */
  takeFrames(frames, wereNeeded) {
    const wasWaiting = !this.frames.at(this.index);
    this.frames.add(frames, this.index);
    if (!wasWaiting) return;
    if (this.frames.at(this.index)) {
      this.showFrame(false);
    } else if (wereNeeded) {
      this.screen.show(frames[0].picture, false); // The slider has moved on. Keep up with it.
    }
  }

  /** @param {string} key The name of a target in the picture. */
  click(key) {
    this.change(() => this.ask({ kind: "click", index: this.index, key }), this.form.advice);
  }

  /**
   * Changes the inputs, after any earlier changes have finished.
   * @param {() => Promise<Reply>} send
   * @param {HTMLElement} beside Where to say why, if the change is refused.
   */
  change(send, beside) {
    this.changesUnderWay += 1;
    this.showNotice();
    this.changes = this.changes.then(async () => {
      try {
        await send();
      } catch (error) {
        if (!this.isGone) this.form.refuse(messageOf(error), beside);
      }
      this.changesUnderWay -= 1;
      this.showNotice();
    });
    return this.changes;
  }

  /** From now on, only the frames that have arrived can be shown. */
  losePython() {
    this.isGone = true;
    this.node.classList.add("cl-gone");
    this.form.fields.disabled = true;
    this.form.examples.disabled = true;
    this.setPlaying(false);
    this.showNotice();
  }

  showNotice() {
    const isMissing = !this.frames.at(this.index);
    const isWaiting = isMissing || this.changesUnderWay > 0;
    const trouble = this.isGone ? GONE : this.trouble;
    this.node.classList.toggle("cl-missing", isMissing);
    this.node.setAttribute("aria-busy", String(isWaiting && !trouble));
    if (trouble || !isWaiting) {
      window.clearTimeout(this.waitTimer);
      this.waitTimer = 0;
      if (this.notice.textContent !== trouble) this.notice.textContent = trouble;
    } else if (!this.waitTimer) {
      this.waitTimer = window.setTimeout(() => this.notice.replaceChildren(WAITING), PATIENCE);
    }
  }

  // Keys and full screen

  /** @param {KeyboardEvent} event */
  takeKey(event) {
    const { target, key } = event;
    if (!(target instanceof Element && this.node.contains(target))) return;
    if (event.altKey || event.ctrlKey || event.metaKey || ["Tab", "Escape"].includes(key)) return;
    if (event.shiftKey && key === "Enter") return; // Jupyter runs the cell.

    const isInControl = target.matches("select, .cl-field input");
    const presses = target.matches("button, input") && (key === "Enter" || key === " ");
    if (isInControl || presses) {
      event.stopPropagation(); // The browser does the usual thing, and Jupyter does nothing.
      return;
    }
    const isInPicture = target instanceof SVGElement;
    if ((isInPicture && this.screen.takeKey(target, key)) || this.stepByKey(key)) {
      event.stopPropagation();
      event.preventDefault();
    }
  }

  /**
   * The result says if the key means anything here.
   * @param {string} key
   */
  stepByKey(key) {
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowLeft: () => this.go(this.index - 1),
      ArrowRight: () => this.forward(),
      Home: () => this.go(0),
      End: () => this.go(this.lastIndex),
    };
    if (document.fullscreenElement === this.node) {
      // A lecturer's remote control sends these two.
      actions.PageUp = actions.ArrowLeft;
      actions.PageDown = actions.ArrowRight;
    }
    if (this.film.size === 1 || !(key in actions)) return false;
    actions[key]();
    return true;
  }

  toggleFullScreen() {
    if (document.fullscreenElement === this.node) document.exitFullscreen();
    else this.node.requestFullscreen();
  }

  showFullScreen() {
    const isFull = document.fullscreenElement === this.node;
    const name = isFull ? "Leave full screen" : "Full screen";
    this.fullScreen.replaceChildren(icon(isFull ? "shrink" : "enlarge"), name);
    this.focus();
  }
}

// The first source: frames that were drawn beforehand

/** Starts every player on a page that page.py has written. */
export function startPage() {
  // The pictures follow this attribute, which JupyterLab sets in a notebook.
  const dark = matchMedia("screen and (prefers-color-scheme: dark)");
  const followTheme = () => {
    document.documentElement.dataset.jpThemeLight = String(!dark.matches);
  };
  dark.addEventListener("change", followTheme);
  followTheme();

  for (const saved of document.querySelectorAll(".cl-saved")) {
    /** @type {Film} */
    const film = JSON.parse(saved.querySelector("script")?.textContent ?? "");
    const player = new Player({
      film,
      ask: async () => ({ error: "This page has no Python." }),
      // On paper, a player that is still at its start gives way to its still.
      remember: ({ index }) => saved.classList.toggle("cl-unplayed", index === film.start),
    });
    saved.append(player.node);
  }
}

// The second source: a notebook's kernel, through anywidget and widget.py

/**
 * @typedef {{connect(listener: () => void): void, disconnect(listener: () => void): void}} Signal
 *
 * @typedef {object} Kernel What we use of JupyterLab's kernel. Other editors may not give us one.
 * @property {string} status
 * @property {string} connectionStatus
 * @property {boolean} isDisposed
 * @property {Signal} [statusChanged]
 * @property {Signal} [connectionStatusChanged]
 * @property {Signal} [disposed]
 *
 * @typedef {object} Model What we use of anywidget's model.
 * @property {((name: "film") => Film) & ((name: "place") => Partial<Place>)} get
 * @property {(name: "place", value: Place) => void} set
 * @property {() => void} save_changes
 * @property {(message: object, callbacks?: object, buffers?: ArrayBuffer[]) => void} send
 * @property {(event: string, listener: (message: Answer) => void) => void} on
 * @property {{kernel?: Kernel | null}} [widget_manager]
 *
 * @typedef {{id: string, reply: Reply}} Answer
 */

/** @implements {Source} */
class KernelSource {
  /** @type {Map<string, (reply: Reply) => void>} For each request under way, who waits for it. */
  waiting = new Map();
  placeTimer = 0;

  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.film = model.get("film");
    this.place = model.get("place");
    // Every view of the widget gets every reply, and knows its own by the id.
    model.on("msg:custom", ({ id, reply }) => {
      this.waiting.get(id)?.(reply);
      this.waiting.delete(id);
    });
  }

  /**
   * @param {object} request
   * @param {ArrayBuffer} [bytes]
   * @returns {Promise<Reply>}
   */
  ask(request, bytes) {
    const id = String(Math.random());
    return new Promise((resolve) => {
      this.waiting.set(id, resolve);
      try {
        this.model.send({ id, request }, undefined, bytes ? [bytes] : []);
      } catch {
        this.giveUp(GONE);
      }
    });
  }

  /** @param {string} error The reply to every request that is under way. */
  giveUp(error) {
    for (const resolve of this.waiting.values()) {
      resolve({ error });
    }
    this.waiting.clear();
  }

  /**
   * Waits until the learner pauses, so that a step costs no message.
   * @param {Place} place
   */
  remember(place) {
    window.clearTimeout(this.placeTimer);
    this.placeTimer = window.setTimeout(() => {
      this.model.set("place", place);
      this.model.save_changes();
    }, 500);
  }
}

/**
 * anywidget calls this for each view of the widget, and later calls the function that it returns.
 * @param {{model: Model, el: HTMLElement}} view
 */
function render({ model, el }) {
  const source = new KernelSource(model);
  const player = new Player(source);
  player.node.classList.add("cl-live");
  el.append(player.node);
  model.on("change:film", () => player.openIfNew(model.get("film"))); // Another view changed it.

  // Escape gives the keys back to the notebook, or to its slides.
  player.node.addEventListener("keydown", (event) => {
    const cell = el.closest(".jp-Cell");
    if (event.key === "Escape" && cell instanceof HTMLElement) cell.focus();
  });

  const kernel = model.widget_manager?.kernel;
  const signals = [kernel?.statusChanged, kernel?.connectionStatusChanged, kernel?.disposed];
  const checkKernel = () => {
    if (!kernel) return;
    if (kernel.isDisposed || ["restarting", "autorestarting", "dead"].includes(kernel.status)) {
      player.losePython();
      source.giveUp(GONE);
    } else if (kernel.connectionStatus !== "connected") {
      source.giveUp(CUT_OFF);
    }
  };
  for (const signal of signals) signal?.connect(checkKernel);

  return () => {
    for (const signal of signals) signal?.disconnect(checkKernel);
    window.clearTimeout(source.placeTimer);
    player.close();
  };
}

export default { render };
