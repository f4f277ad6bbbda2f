// Holds our JavaScript and CSS to the oldest browsers that README.md names, by MDN's tables.
//
//   node .ci/browsers.mjs            check the folders that jsconfig.json includes, or those given
//   node .ci/browsers.mjs --lacking  list what those browsers lack, for the tests to take away
//
// jsconfig.json holds the language itself. For the browser's own objects, tsc runs once more, with
// a copy of its DOM types from which whatever is too new has been cut.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";

const tables = createRequire(import.meta.url)("@mdn/browser-compat-data");
const OLDEST = { safari: 16.4, safari_ios: 16.4, chrome: 110, firefox: 121 };
const ALLOWED = [
  "AbortSignal/any_static", // common/dom.js supplies it
  "Element/wheel_event", // a phone has no wheel
  "cursor", // nor a cursor
  "accent-color", // without it, a slider has the browser's own colour
  "font-family: math", // it follows the names of fonts for formulas
  "print-color-adjust", // without it, a printed table loses its colours
  "break-after: avoid", // without it, a heading may end a printed page
  "user-select", // -webkit-user-select stands beside it
  "overflow-anchor", // it turns off what a browser without it does not do
];

/** Whether one of the oldest browsers lacks a feature, given its entry in the tables. */
function tooNew(entry) {
  if (!entry?.__compat) return false;
  return Object.entries(OLDEST).some(([browser, version]) => {
    const spans = [entry.__compat.support[browser] ?? []].flat();
    return !spans.some((span) => covers(span, version));
  });
}

function covers(span, version) {
  if (span.prefix || span.flags || span.alternative_name) return false;
  const number = (words) => Number.parseFloat(String(words).replace("≤", ""));
  return number(span.version_added) <= version && !(number(span.version_removed) <= version);
}

/** Such as ["Iterator", "toArray"], or ["Scheduler"] for a whole interface. */
function lacking() {
  const found = [];
  for (const [owner, entry] of Object.entries({ ...tables.api, ...tables.javascript.builtins })) {
    if (tooNew(entry)) found.push([owner]);
    for (const [member, memberEntry] of Object.entries(entry)) {
      if (tooNew(memberEntry)) found.push([owner, member]);
    }
  }
  return found;
}

/** Each declaration in the DOM types follows a comment that links to its page on MDN. */
function withoutTooNew(types) {
  const declaration = /docs\/Web\/API\/(\w+)\/(\w+)\)\s*\*\/\s*\n(?:.*;\s*\n)/g;
  return types.replace(declaration, (whole, owner, member) => {
    if (ALLOWED.includes(`${owner}/${member}`) || !tooNew(tables.api[owner]?.[member]))
      return whole;
    return "*/\n";
  });
}

function withoutTooNewClasses(types) {
  return types.replace(/^declare var (\w+): \{/gm, (whole, name) =>
    tooNew(tables.api[name]) ? `declare var tooNew${name}: {` : whole,
  );
}

const filesUnder = (folder) =>
  fs.readdirSync(folder, { recursive: true }).map((name) => path.resolve(folder, name));

function scriptFaults(folders) {
  const types = filesUnder("node_modules/@typescript").find((file) =>
    file.endsWith("lib.dom.d.ts"),
  );
  const { compilerOptions } = JSON.parse(fs.readFileSync("jsconfig.json", "utf8"));
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "lopviz-browsers-"));
  const older = withoutTooNewClasses(withoutTooNew(fs.readFileSync(types, "utf8")));
  fs.writeFileSync(path.join(scratch, "dom.d.ts"), older);
  const lib = compilerOptions.lib.filter((name) => !name.startsWith("dom"));
  const settings = {
    compilerOptions: { ...compilerOptions, lib, allowJs: true, skipLibCheck: true },
    include: ["dom.d.ts", ...folders.map((folder) => path.resolve(folder))],
  };
  fs.writeFileSync(path.join(scratch, "tsconfig.json"), JSON.stringify(settings));
  const tsc = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", scratch]);
  fs.rmSync(scratch, { recursive: true });
  return tsc.status === 0 ? [] : [`${tsc.stdout}${tsc.stderr}`];
}

function styleFaults(file) {
  const style = fs.readFileSync(file, "utf8").replace(/\/\*.*?\*\//gs, "");
  const { properties, selectors, types } = tables.css;
  const used = [];
  for (const [, name, value] of style.matchAll(/([\w-]+): ([^;{]+);/g)) {
    used.push([name, properties[name]]);
    for (const word of value.split(/[\s,]+/)) {
      if (!ALLOWED.includes(name)) used.push([`${name}: ${word}`, properties[name]?.[word]]);
    }
  }
  for (const [, name] of style.matchAll(/@([\w-]+)/g))
    used.push([name, tables.css["at-rules"][name]]);
  for (const [, name] of style.matchAll(/:([a-z][\w-]*)/g)) used.push([name, selectors[name]]);
  for (const [, name] of style.matchAll(/[ (]([\w-]+)\(/g)) {
    used.push([name, types[name] ?? types.color[name]]);
  }
  if (style.includes("&")) used.push(["nesting", selectors.nesting]);
  return used
    .filter(([name, entry]) => !ALLOWED.includes(name) && tooNew(entry))
    .map(([name]) => `${file}: ${name}`);
}

function check(folders) {
  const styles = folders.flatMap(filesUnder).filter((file) => file.endsWith(".css"));
  const faults = [...scriptFaults(folders), ...styles.flatMap(styleFaults)];
  if (!faults.length) return;
  console.error(`One of ${JSON.stringify(OLDEST)} lacks these:\n${faults.join("\n")}`);
  process.exitCode = 1;
}

const given = process.argv.slice(2);
if (given[0] === "--lacking") console.log(JSON.stringify(lacking()));
else check(given.length ? given : JSON.parse(fs.readFileSync("jsconfig.json", "utf8")).include);
