// Draws a camera's line and zones over its picture. Coordinates are pixels of the full-size frame.

const SVG = "http://www.w3.org/2000/svg";
const SMALLEST_SHARE = 0.02; // of the picture's width: a shorter drag is a slip

function add(parent, name, attributes = {}, text = "") {
  const isSvg = name === "svg" || parent.namespaceURI === SVG;
  const node = isSvg ? document.createElementNS(SVG, name) : document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.textContent = text;
  return parent.appendChild(node);
}

class Editor {
  constructor(parent) {
    this.root = add(parent, "div", { class: "editor" });
    this.tools = add(this.root, "div", { class: "row" });
    this.svg = add(this.root, "svg");
    this.picture = add(this.svg, "image");
    this.layer = add(this.svg, "g");
    this.footer = add(this.root, "div", { class: "row" });
    this.tool = "line";
    this.svg.onpointerdown = (event) => this.begin(event);
    this.svg.onpointermove = (event) => this.drag?.(this.point(event));
    this.svg.onpointerup = this.svg.onpointercancel = () => this.finish();
  }

  update(data, report) {
    // A page that is merely drawn again must not take back what it has not heard of yet.
    const given = JSON.stringify({ line: data.line, zones: data.zones });
    if (given !== this.given && !this.drag && (!this.sent || given === this.sent)) {
      this.shapes = JSON.parse(given);
      this.sent = null;
    }
    Object.assign(this, { data, report, given });
    const [width, height] = data.size;
    this.svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    for (const [key, value] of Object.entries({ href: data.picture, width, height })) {
      this.picture.setAttribute(key, value);
    }
    this.paint();
  }

  point(event) {
    const inverse = this.svg.getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(inverse);
    return [x, y].map((value, axis) => Math.round(Math.min(Math.max(value, 0), this.data.size[axis])));
  }

  begin(event) {
    if (event.button) return;
    const change = event.target.move ?? this.newShape(this.point(event));
    this.svg.setPointerCapture(event.pointerId);
    this.drag = (point) => {
      change(point);
      this.paint();
    };
  }

  newShape([left, top]) {
    const kind = this.tool;
    const least = SMALLEST_SHARE * this.data.size[0];
    let number = 1;
    while (`${kind}${number}` in this.shapes.zones) number += 1;
    return ([x, y]) => {
      const sides = [Math.abs(x - left), Math.abs(y - top)];
      if (kind === "line" && Math.max(...sides) > least) {
        this.shapes.line = [[left, top], [x, y]];
      } else if (kind !== "line" && Math.min(...sides) > least) {
        const polygon = [[left, top], [x, top], [x, y], [left, y]];
        this.shapes.zones[`${kind}${number}`] = { kind, polygon };
      }
    };
  }

  finish() {
    if (!this.drag) return;
    this.drag = null;
    this.save();
  }

  save() {
    this.sent = JSON.stringify(this.shapes);
    this.report("shapes", JSON.parse(this.sent));
    this.paint();
  }

  paint() {
    for (const part of [this.tools, this.layer, this.footer]) part.replaceChildren();
    for (const [kind, [label, title]] of Object.entries(this.data.tools)) {
      const button = this.chip(this.tools, kind, label, { title, "aria-pressed": kind === this.tool });
      button.onclick = () => {
        this.tool = kind;
        this.paint();
      };
    }
    for (const [name, zone] of Object.entries(this.shapes.zones)) {
      this.shape(name, zone.kind.toLowerCase(), zone.polygon, () => delete this.shapes.zones[name]);
    }
    if (this.shapes.line) {
      this.shape(this.data.tools.line[0], "line", this.shapes.line, () => (this.shapes.line = null));
    }
    add(this.footer, "small", {}, `${this.data.tools[this.tool][1]} (${this.data.caption})`);
  }

  shape(name, kind, points, remove) {
    const colour = this.data.colours[kind];
    add(this.layer, "polygon", { points: points.join(" "), stroke: colour, fill: colour });
    points.forEach(([cx, cy], place) => {
      const corner = add(this.layer, "circle", { cx, cy, r: this.data.size[0] / 80, fill: colour });
      corner.move = (point) => (points[place] = point);
    });
    this.chip(this.footer, kind, `${name} ×`, { title: this.data.remove }).onclick = () => {
      remove();
      this.save();
    };
  }

  chip(parent, kind, label, attributes) {
    const button = add(parent, "button", { type: "button", ...attributes }, label);
    button.style.setProperty("--colour", this.data.colours[kind]);
    return button;
  }
}

export default function ({ parentElement, data, setStateValue }) {
  parentElement.editor ??= new Editor(parentElement);
  parentElement.editor.update(data, setStateValue);
}
