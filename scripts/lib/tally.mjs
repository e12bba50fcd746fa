import { ScriptError } from "./run.mjs";

/** @typedef {{ passed: number, failed: number }} Counts */

/** Adds up the results of several test runners. A test that did not pass, a skipped one too, has failed. */
export class Tally {
  passed = 0;
  failed = 0;

  /** @type {string[]} */
  #culprits = [];

  /**
   * Does the work. If it fails, prints why and counts one failure.
   * @param {string} name
   * @param {() => Promise<unknown>} work
   * @returns {Promise<boolean>} whether it succeeded
   */
  async attempt(name, work) {
    try {
      await work();
      return true;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      console.error(error.message);
      this.#fail(name, 1);
      return false;
    }
  }

  /**
   * Runs a test runner and adds its reports. A runner that crashes, or runs no test, fails whatever they say.
   * @param {string} name
   * @param {() => Promise<unknown>} runTests
   * @param {() => Counts[]} readReports
   */
  async suite(name, runTests, readReports) {
    const succeeded = await runTests().then(() => true, () => false);
    const reports = readReports();
    const passed = reports.reduce((sum, report) => sum + report.passed, 0);
    const failed = reports.reduce((sum, report) => sum + report.failed, 0);
    this.passed += passed;
    if (failed > 0 || !succeeded || passed === 0) this.#fail(name, Math.max(failed, 1));
  }

  summary() {
    const culprits = this.#culprits.length > 0 ? `Failures in: ${this.#culprits.join(", ")}\n` : "";
    return `${culprits}${this.passed} passed, ${this.failed} failed`;
  }

  /**
   * @param {string} name
   * @param {number} count
   */
  #fail(name, count) {
    this.failed += count;
    this.#culprits.push(name);
  }
}

/** @param {string} report what `dotnet test --logger trx` wrote */
export const countsOfTrx = (report) => countsOf(report, /<Counters [^>]*\btotal="(\d+)"/, /<Counters [^>]*\bpassed="(\d+)"/);

/** @param {string} report what `node --test --test-reporter=tap` wrote */
export const countsOfTap = (report) => countsOf(report, /^# tests (\d+)$/m, /^# pass (\d+)$/m);

/**
 * @param {string} report
 * @param {RegExp} total
 * @param {RegExp} passed
 * @returns {Counts}
 */
function countsOf(report, total, passed) {
  const [all, good] = [Number(total.exec(report)?.[1]), Number(passed.exec(report)?.[1])];
  return Number.isNaN(all + good) ? { passed: 0, failed: 1 } : { passed: good, failed: all - good };
}
