import type { MemberStanding } from '@standing/portal/browser';
import { serviceNow, setServiceClock } from '../shared/service-clock';
import css from './banner.css?inline';
import { palette, serviceUrl } from './setup';
import { bar, overlay, type View } from './views';

const POLL = 60_000;
const TIMEOUT_MS = 10_000;

// A constructed sheet needs no exception in the product's Content-Security-Policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(`:host{--brand:${palette.brand};--on-brand:${palette.onBrand}}${css}`);

class StandingBanner extends HTMLElement {
  /** Set it instead of `token-url` where the product's API needs more than a cookie. */
  declare getToken?: () => Promise<string>;

  readonly #root = this.attachShadow({ mode: 'open' });
  #token: string | undefined;
  #shown = 'null';
  #view: View | null = null;
  #timer: number | undefined;
  #latest = 0;
  /** On the service's clock. */
  #readAgainAt = Infinity;

  connectedCallback(): void {
    this.#root.adoptedStyleSheets = [sheet];
    this.#timer = window.setInterval(() => this.#tick(), 1000);
    document.addEventListener('visibilitychange', this.#onVisible);
    // Lets the script that made the element set `getToken` first.
    queueMicrotask(() => void this.refresh());
  }

  disconnectedCallback(): void {
    clearInterval(this.#timer);
    document.removeEventListener('visibilitychange', this.#onVisible);
  }

  /** Reads the standing now. */
  async refresh(): Promise<void> {
    const sequence = ++this.#latest;
    this.#readAgainAt = Infinity;
    const member = await this.#read().catch(() => null);
    if (sequence !== this.#latest) return;
    const boundary = member?.standing.upcoming[0]?.from;
    this.#readAgainAt = Math.min(serviceNow() + POLL, boundary ? Date.parse(boundary) : Infinity);
    this.#show(member);
  }

  readonly #onVisible = (): void => {
    if (!document.hidden) void this.refresh();
  };

  #tick(): void {
    this.#view?.tick();
    if (!document.hidden && serviceNow() >= this.#readAgainAt) void this.refresh();
  }

  async #read(): Promise<MemberStanding | null> {
    const ask = (token: string): Promise<Response> =>
      fetch(`${serviceUrl}/billing/api/standing`, {
        headers: { authorization: `Bearer ${token}` },
        credentials: 'omit',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
    let response = this.#token ? await ask(this.#token) : undefined;
    if (!response || response.status === 401) response = await ask(await this.#freshToken());
    setServiceClock(response);
    return response.ok ? ((await response.json()) as MemberStanding) : null;
  }

  async #freshToken(): Promise<string> {
    if (this.getToken) return (this.#token = await this.getToken());
    const url = this.getAttribute('token-url');
    const response = url
      ? await fetch(url, { cache: 'no-store', signal: AbortSignal.timeout(TIMEOUT_MS) })
      : undefined;
    if (!response?.ok) throw new Error('No member token');
    return (this.#token = ((await response.json()) as { token: string }).token);
  }

  /** Draws only what has changed, so that the keyboard's focus stays where it is. */
  #show(member: MemberStanding | null): void {
    const shown = JSON.stringify(member);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const openExport = async (): Promise<void> =>
      location.assign(`${serviceUrl}/billing#token=${await this.#freshToken()}&export`);
    this.#view = member && (member.standing.access === 'locked' ? overlay(member, openExport) : bar(member));
    this.#root.replaceChildren(this.#view?.element ?? '');
    this.#view?.tick();
    if (member)
      this.dispatchEvent(new CustomEvent('standing-change', { detail: member.standing, bubbles: true }));
  }
}

if (!customElements.get('standing-banner')) customElements.define('standing-banner', StandingBanner);
