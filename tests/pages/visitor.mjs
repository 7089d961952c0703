// A browser with cookies of its own, and the steps that most tests share.
import assert from "node:assert/strict";
import path from "node:path";

const DESKTOP = { width: 1280, height: 860 };
const PHONE = { width: 375, height: 720 };
const NARROWEST = { width: 320, height: 568 };

export class Visitor {
  /** @type {string[]} Script errors, refusals by the policy, dialogs and failed requests. */
  surprises = [];
  /** Set while a test has broken something on purpose. */
  expectsFailedRequests = false;

  /**
   * @param {import("playwright-core").Browser} browser
   * @param {string} baseURL
   * @param {import("playwright-core").BrowserContextOptions} [options]
   */
  static async create(browser, baseURL, options) {
    const context = await browser.newContext({ baseURL, viewport: DESKTOP, reducedMotion: "reduce", ...options });
    context.setDefaultTimeout(45_000);
    const visitor = new Visitor(await context.newPage());
    context.on("weberror", (error) => visitor.surprises.push(`${error.error()}`));
    context.on("dialog", (dialog) => (visitor.surprises.push(`Dialog: ${dialog.message()}`), dialog.dismiss()));
    context.on("request", (request) => request.url().startsWith(baseURL) || visitor.surprises.push(request.url()));
    visitor.page.on("console", (message) => {
      if (visitor.expectsFailedRequests && message.text().startsWith("Failed to load resource")) return;
      if (["error", "warning"].includes(message.type())) {
        visitor.surprises.push(`${message.text()} (${message.location().url})`);
      }
    });
    return visitor;
  }

  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
  }

  /** @param {string | RegExp} name */
  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /**
   * Waits, with no reload, until an element has this text.
   * @param {string} selector
   * @param {string | RegExp} text
   */
  async sees(selector, text) {
    try {
      await this.page.locator(selector, { hasText: text }).first().waitFor({ state: "attached" });
    } catch {
      assert.fail(`${selector} never said ${text}. The page says:\n${await this.page.innerText("body")}`);
    }
  }

  /** @param {string} selector */
  async text(selector) {
    return `${await this.page.textContent(selector)}`.replace(/\s+/g, " ").trim();
  }

  async hatch() {
    await this.page.goto("/");
    await this.button("Hatch this monster").click();
    await this.sees("h1", "Your monster is ready");
  }

  async challenge() {
    await this.button("Challenge another visitor").click();
    await this.sees("h1", "Waiting for a rival");
    return Number((await this.page.getAttribute("#steps", "aria-label"))?.replace("Match ", ""));
  }

  /** @param {string} move */
  async seal(move) {
    await this.page.locator("#seal").getByRole("button", { name: move }).click();
  }

  /**
   * Checks that the page fits the narrowest phone, and that its pictures are drawn. With WAXSEAL_SCREENSHOTS set to a
   * folder, it also saves how the page looks.
   * @param {string} state
   */
  async inspect(state) {
    const { page } = this;
    const size = page.viewportSize() ?? DESKTOP;
    if (!this.expectsFailedRequests) {
      await page.waitForFunction(() => [...document.images].every((image) => image.naturalWidth > 0));
    }
    await page.setViewportSize(NARROWEST);
    const outside = await page.evaluate(() =>
      [...document.querySelectorAll("body *")]
        .filter((element) => element.getBoundingClientRect().right > document.documentElement.clientWidth + 0.5)
        .map((element) => element.outerHTML.slice(0, 80)),
    );
    assert.deepEqual(outside, [], `"${state}" does not fit a phone.`);

    const folder = process.env.WAXSEAL_SCREENSHOTS;
    for (const [name, viewport] of folder ? Object.entries({ desktop: DESKTOP, phone: PHONE }) : []) {
      await page.setViewportSize(viewport);
      const file = path.join(`${folder}`, `${state}.${name}.png`);
      await page.screenshot({ path: file, fullPage: true, caret: "initial" });
    }
    await page.setViewportSize(size);
  }
}
