// A run as the pictures know it.

/**
 * @typedef {object} Follower Keeps some runs up to date. Each host has its own kind.
 * @property {Run[]} runs
 * @property {boolean} wantsCounts Whether the runs' matrices of counts are worth fetching.
 * @property {(ids: number[]) => void} follow Says which runs.
 */

/** A run as far as it is known. `RecordedRun.message` and `routes._news` write its fields. */
export class Run {
  /** @param {number} id */
  constructor(id) {
    this.id = id;
    this.title = "";
    this.known = false;
    this.active = true;
    this.standing = "";
    this.progress = 0;
    this.seconds = 0;
    this.evaluations = 0;
    this.optimal = false;
    /** @type {number | null} */
    this.fitness = null;
    /** @type {string | null} */
    this.order = null;
    /** @type {number[] | null} */
    this.window = null;
    /** @type {{title: string, n: number, counts: number[][]} | null} */
    this.counts = null;
    this.after = 0;
    /** @type {Record<string, any[]>} The notes of algorithms' digests, by kind. */
    this.notes = { point: [], measures: [], phase: [], window: [], bound: [] };
  }

  /** @param {any} news */
  take({ notes, counts, ...fields }) {
    Object.assign(this, fields, { known: true, counts: counts ?? this.counts });
    for (const [kind, note] of notes) this.notes[kind]?.push(note);
  }
}
