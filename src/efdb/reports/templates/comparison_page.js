(() => {
  "use strict";
  const { items, indicators } = JSON.parse(document.getElementById("data").textContent);
  const colour = (item) => charts.COLOURS[items.indexOf(item) % charts.COLOURS.length];
  document.querySelectorAll(".holder").forEach((holder, place) => {
    const { scores, unit } = indicators[place];
    charts.bars(holder, scores.map((score) => ({ ...score, name: score.item, colour: colour(score.item) })), unit);
  });
})();
