// The exact solver: the upper bound falls towards the fitness, beside the relaxation and the best
// ordering.
import { Chart } from "../common/chart.js";
import { box, element, say } from "../common/dom.js";
import { percentAtMost, written } from "../common/look.js";
import { unpacked } from "../common/orders.js";
import * as figures from "../live/figures.js";
import { RelaxationView } from "../live/relaxation.js";
import { roomToClimb } from "../live/waiting.js";
import { MatrixView } from "../matrix/view.js";

const INVITATION = [
  "Press Start.",
  "The fitness rises and the bound falls.",
  "Where they meet is the optimum.",
];
const BEGUN = ["No round has ended yet."];

/** @param {import("../live/run.js").Run | undefined} run @param {string} firstBound */
function verdict(run, firstBound) {
  const round = run?.notes.bound.at(-1);
  if (!run || !round || run.fitness === null) {
    return `No ordering exceeds ${firstBound}, even if every two items stood in their better order.`;
  }
  if (run.optimal) return `Proven: no ordering exceeds ${written(run.fitness)}.`;
  const lead = round.bound - run.fitness;
  const gap = run.fitness > 0 && lead > 0 ? percentAtMost((100 * lead) / run.fitness) : "";
  return (
    `${run.active ? "So far" : "Not proven"}: the optimum lies between ${written(run.fitness)} ` +
    `and ${written(round.bound)}${gap && `, at most ${gap} above this ordering`}.`
  );
}

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal, follower: makeFollower }) {
  const says = element(root, "p", { class: "says", role: "status" });
  const stage = box(root, "stage");
  const chart = new Chart(box(stage, "column"), "bounds", signal, 250);
  const relaxation = new RelaxationView(stage, signal);
  const view = new MatrixView(stage, matrix, signal);
  let latest = data;

  const follower = makeFollower(() => {
    const [run] = follower.runs;
    say(says, verdict(run, latest.firstBound));
    const start = view.show(unpacked(run?.order ?? latest.order), {}, run?.fitness ?? undefined);
    view.say(view.summary);
    relaxation.show(run);
    stage.classList.toggle("of-three", relaxation.frames.length > 0);
    const rounds = run?.notes.bound ?? [];
    if (rounds.length) chart.show(() => figures.bounds(rounds));
    else
      chart.show(() =>
        roomToClimb({ start, bound: matrix.bound }, run ? BEGUN : INVITATION, "round"),
      );
  });

  /** @param {any} data */
  function update(data) {
    latest = data;
    chart.format = data.format ?? "png";
    follower.follow(data.runs);
  }
  update(data);
  return update;
}
