"use strict";
(() => {
  const element = (id) => document.getElementById(id);
  const { indicators, bars } = JSON.parse(element("data").textContent);
  const { number } = charts;
  const sum = (parts, key) => (parts.some((part) => part[key] === null) ? null : parts.reduce((all, part) => all + part[key], 0));

  function byPeriod(rows) {
    const periods = new Map();
    for (const row of rows) periods.set(row.period, [...(periods.get(row.period) ?? []), row]);
    return [...periods].map(([name, parts]) => ({ name, parts, value: sum(parts, "value"), low: sum(parts, "low"), high: sum(parts, "high") }));
  }

  function show() {
    const total = indicators[element("indicator").value];
    const unit = total.indicator_unit ?? "impact";
    const figure = Object.assign(document.createElement("b"), { textContent: total.value === null ? "No score" : number(total.value) });
    element("score").replaceChildren(figure, ` ${unit}: ${total.indicator}`);
    element("trust").textContent =
      (total.unscored ? `It leaves out ${total.unscored.toLocaleString("en")} of the transactions, in whole or in part. ` : "") +
        (total.low === null ? "Its range is not computed. " : "") +
        (total.low !== total.high ? `Ties and assumptions allow ${number(total.low)} to ${number(total.high)}. ` : "") +
        (total.possibly_missed ? `Flows that were probably missed could change it by ${number(total.possibly_missed)}.` : "") ||
      "Every transaction is in it, and no assumption of efdb's enters its factors.";
    for (const [chart, all] of Object.entries(bars)) {
      const rows = all.filter(([id]) => id === total.indicator_id).map(([, period, name, value, low, high]) => ({ period, name, value, low, high }));
      element(chart).parentElement.hidden = !rows.length;
      if (!rows.length) continue;
      if (chart === "periods") charts.overTime(element(chart), byPeriod(rows), unit);
      else charts.bars(element(chart), rows.sort((a, b) => (a.name === "All others") - (b.name === "All others") || b.value - a.value), unit);
    }
  }

  indicators.forEach(({ indicator, indicator_unit: unit }, index) => element("indicator").add(new Option(unit ? `${indicator} (${unit})` : indicator, index)));
  const first = [({ level }) => level === "total", ({ indicator }) => /climate|warming|GWP/i.test(indicator), () => true];
  element("indicator").value = first.map((test) => indicators.findIndex(test)).find((index) => index >= 0);
  element("indicator").oninput = show;
  show();
})();
