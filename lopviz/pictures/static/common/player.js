// Plays an animation from its start to its end, one frame at a time.
export class Player {
  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.frame = 0;
    signal.addEventListener("abort", () => this.stop());
  }

  get playing() {
    return this.frame !== 0;
  }

  /**
   * @param {number} milliseconds
   * @param {(share: number) => void} show Is given the share played, and last of all 1.
   */
  play(milliseconds, show, delay = 0) {
    this.stop();
    const start = performance.now() + delay;
    const step = (/** @type {number} */ now) => {
      const share = Math.max(0, Math.min(1, (now - start) / milliseconds));
      this.frame = share < 1 ? requestAnimationFrame(step) : 0;
      show(share);
    };
    this.frame = requestAnimationFrame(step);
  }

  stop() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
  }
}
