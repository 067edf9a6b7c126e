// Bar and time charts as SVG, drawn anew at each width. Users' text enters through textContent alone.
const charts = (() => {
  "use strict";
  const COLOURS = ["#1f6f5c", "#e0a030", "#4878b0", "#b4632c", "#8e6bbf", "#63b39c", "#c2577f", "#7d8a3a", "#5d6875"];
  const [CREDIT, REST] = ["#b4632c", "#aab3bd"];
  const LETTER = 6.6; // the mean width of a character, in pixels
  const NARROW = 560;

  function number(value, digits = 4) {
    if (value === null || value === undefined) return "";
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-3 || size >= 1e9)) return value.toExponential(digits - 2);
    return Number(value.toPrecision(digits)).toLocaleString("en", { maximumFractionDigits: 8 });
  }

  function add(parent, tag, attributes, text) {
    const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    if (text !== undefined) element.textContent = text;
    return element;
  }

  const widthOf = (text) => (text.length + 0.3 * text.replace(/[^A-Z]/g, "").length) * LETTER;
  const fitted = (text, room) => (widthOf(text) > room ? `${text.slice(0, (text.length * room) / widthOf(text) - 1)}…` : text);
  const hasRange = ({ low, high }) => low !== null && low !== undefined && number(low, 3) !== number(high, 3);
  const told = (row) => number(row.value) + (hasRange(row) ? ` (${number(row.low, 3)} to ${number(row.high, 3)})` : "");

  // From values to pixels, with 0 in view and round ticks.
  function scale(values, from, to, room) {
    const least = values.reduce((a, b) => Math.min(a, b ?? 0), 0);
    const most = values.reduce((a, b) => Math.max(a, b ?? 0), 0) || (least ? 0 : 1);
    const rough = (most - least) / Math.max(Math.floor(Math.abs(to - from) / room), 1);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = [1, 2, 5, 10].map((size) => size * power).find((size) => size >= rough);
    const place = (value) => from + ((value - least) / (most - least)) * (to - from);
    place.ticks = [];
    for (let tick = Math.ceil(least / step); tick * step <= most * (1 + 1e-9); tick++) place.ticks.push(tick * step + 0);
    return place;
  }

  const observer = new ResizeObserver((entries) => entries.forEach(({ target }) => target.redraw()));

  // `draw` fills an svg of the given width, and returns its height.
  function mount(holder, label, draw) {
    let drawnAt;
    holder.redraw = () => {
      const width = holder.clientWidth || 600;
      if (width === drawnAt) return;
      drawnAt = width;
      holder.replaceChildren();
      const svg = add(holder, "svg", { class: "chart", role: "img", "aria-label": label });
      svg.setAttribute("viewBox", `0 0 ${width} ${draw(svg, width)}`);
    };
    holder.redraw();
    observer.observe(holder);
  }

  function whisker(svg, x1, y1, x2, y2) {
    const [dx, dy] = x1 === x2 ? [3, 0] : [0, 4];
    const cap = (x, y) => `M${x - dx} ${y - dy}L${x + dx} ${y + dy}`;
    add(svg, "path", { class: "range", d: `M${x1} ${y1}L${x2} ${y2}${cap(x1, y1)}${cap(x2, y2)}` });
  }

  // Rows have a name and a value, and may have low and high, a colour, a remark, or parts.
  function bars(holder, rows, unit) {
    mount(holder, `Bar chart, in ${unit}`, (svg, width) => {
      const isNarrow = width < NARROW;
      const figure = (row) => number(row.value) + (row.remark ? ` ${row.remark}` : "");
      const longest = (text) => Math.max(...rows.map((row) => widthOf(text(row)))) + 20;
      const [left, pitch] = isNarrow ? [14, 36] : [Math.min(longest((row) => row.name), 0.45 * width), 22];
      const figures = longest(figure);
      const x = scale(rows.flatMap((row) => [row.value, row.low, row.high]), left, width - (isNarrow ? 24 : figures + 8), 90);
      const bottom = rows.length * pitch + 4;
      for (const tick of x.ticks) {
        add(svg, "line", { class: tick ? "grid" : "zero", x1: x(tick), x2: x(tick), y1: isNarrow ? 16 : 0, y2: bottom });
        add(svg, "text", { class: "tick", x: x(tick), y: bottom + 14, "text-anchor": "middle" }, number(tick, 3));
      }
      rows.forEach((row, rank) => {
        const [top, group] = [rank * pitch + (isNarrow ? 19 : 4), add(svg, "g", {})];
        const line = isNarrow ? top - 5 : top + 11;
        add(group, "title", {}, `${row.name}: ${told(row)} ${unit}`);
        const room = isNarrow ? width - figures : left - 8;
        add(group, "text", isNarrow ? { x: 0, y: line } : { x: left - 8, y: line, "text-anchor": "end" }, fitted(row.name, room));
        add(group, "text", { x: width, y: line, "text-anchor": "end" }, figure(row));
        let start = 0;
        for (const part of row.parts ?? [row]) {
          const ends = [x(start), x((start += part.value ?? 0))];
          const fill = part.colour ?? (row.name === "All others" ? REST : part.value < 0 ? CREDIT : COLOURS[0]);
          add(group, "rect", { class: "bar", x: Math.min(...ends), y: top, width: Math.abs(ends[1] - ends[0]), height: 14, fill });
        }
        if (hasRange(row)) whisker(group, x(row.low), top + 7, x(row.high), top + 7);
      });
      const key = rows.some(hasRange) ? "; the lines are ranges" : "";
      add(svg, "text", { class: "unit", x: isNarrow ? 0 : left, y: bottom + 30 }, fitted(unit + key, width - (isNarrow ? 0 : left)));
      return bottom + 36;
    });
  }

  // Periods have a name and a value, and may have low and high, and parts with names.
  function overTime(holder, periods, unit) {
    const names = [...new Set(periods.flatMap((period) => (period.parts ?? []).map((part) => part.name)))];
    const colour = (name) => (name === "All others" ? REST : COLOURS[Math.max(names.indexOf(name), 0) % COLOURS.length]);
    const side = (period, sign) => (period.parts ?? [period]).reduce((sum, { value }) => sum + (value * sign > 0 ? value : 0), 0);
    mount(holder, `Chart over time, in ${unit}`, (svg, width) => {
      const [left, top, bottom] = [62, 26, 206];
      const y = scale(periods.flatMap((period) => [side(period, 1), side(period, -1), period.low, period.high]), bottom, top, 40);
      const pitch = (width - left) / periods.length;
      const gap = pitch > 5 ? 0.15 * pitch : 0;
      add(svg, "text", { class: "unit", x: 0, y: 12 }, fitted(unit + (periods.some(hasRange) ? "; the lines are ranges" : ""), width));
      for (const tick of y.ticks) {
        add(svg, "line", { class: tick ? "grid" : "zero", x1: left, x2: width, y1: y(tick), y2: y(tick) });
        add(svg, "text", { class: "tick", x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, number(tick, 3));
      }
      const room = periods[0].name.length * LETTER + 16;
      periods.forEach((period, rank) => {
        const [x, ends] = [left + rank * pitch, { true: 0, false: 0 }];
        for (const part of period.parts ?? [period]) {
          const edges = [y(ends[part.value > 0]), y((ends[part.value > 0] += part.value ?? 0))];
          const box = { x: x + gap, y: Math.min(...edges), width: pitch - 2 * gap, height: Math.abs(edges[1] - edges[0]) };
          const bar = add(svg, "rect", { class: "bar", ...box, fill: colour(part.name) });
          add(bar, "title", {}, [...new Set([period.name, part.name])].join(", ") + `: ${told(part)} ${unit}`);
        }
        if (hasRange(period)) whisker(svg, x + pitch / 2, y(period.low), x + pitch / 2, y(period.high));
        if (rank % Math.ceil(room / pitch) === 0 && x + room - 16 < width) {
          add(svg, "text", { class: "tick", x: x + gap, y: bottom + 15 }, period.name);
        }
      });
      let [x, line] = [0, bottom + 36];
      for (const name of names.length > 1 ? names : []) {
        const label = fitted(name, width - 20);
        if (x && x + label.length * LETTER + 16 > width) [x, line] = [0, line + 18];
        add(svg, "rect", { x, y: line - 10, width: 10, height: 10, fill: colour(name) });
        add(svg, "text", { x: x + 14, y: line }, label);
        x += label.length * LETTER + 30;
      }
      return names.length > 1 ? line + 6 : bottom + 22;
    });
  }

  return { COLOURS, bars, number, overTime };
})();
