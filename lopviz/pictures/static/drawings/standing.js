// How the chosen run or race stands. When any run of the page ends, the page is drawn again.
import { element, say } from "../common/dom.js";
import { written } from "../common/look.js";

/** Who leads or has won, by the rule of runs/races.py.
 * @param {import("../live/run.js").Run[]} entrants In the order in which they were started. */
function raceStanding(entrants) {
  if (!entrants.every((run) => run.known)) return entrants[0].standing;
  const going = entrants.filter((run) => run.active);
  const scored = entrants.filter((run) => run.fitness !== null);
  if (!scored.length) return (going[0] ?? entrants[0]).standing;
  const best = Math.max(...scored.map((run) => Number(run.fitness)));
  const level = scored.filter((run) => run.fitness === best);
  const leader = level.find((run) => run.optimal) ?? level[0];
  const names = new Intl.ListFormat("en-GB").format(level.map((run) => run.title));
  if (!going.length) return `${names} ${level.length > 1 ? "tie" : "wins"}. ${leader.standing}`;
  return (
    `${names} ${level.length > 1 ? "lead" : "leads"}. Running: fitness ${written(best)}, ` +
    `with ${going.length} of ${entrants.length} still going.`
  );
}

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, data, send, follower: makeFollower }) {
  const words = element(root, "p");
  const bar = element(root, "progress", { max: 1, value: 0, "aria-label": "Progress" });
  const reported = new Set();
  let latest = data;

  const follower = makeFollower(() => {
    const chosen = follower.runs.filter((run) => latest.chosen.includes(run.id));
    const standing = chosen.length > 1 ? raceStanding(chosen) : chosen[0]?.standing;
    say(words, standing ?? "");
    // A race is as far as its slowest run that is still going.
    const going = chosen.filter((run) => run.active);
    const slowest = Math.min(...(going.length ? going : chosen).map((run) => run.progress));
    bar.value = chosen.length ? slowest : 0;
    bar.style.visibility = chosen.length ? "" : "hidden";
    for (const run of follower.runs) {
      if (run.active || reported.has(run.id) || !latest.active.includes(run.id)) continue;
      reported.add(run.id);
      send({ ended: run.id });
    }
  });

  /** @param {any} data */
  function update(data) {
    latest = data;
    follower.follow([...new Set([...data.chosen, ...data.active])]);
  }
  update(data);
  return update;
}
