export {
  /** @deprecated Use `AccountWriter`. */
  AccountWriter as Door,
} from './account-writer';
export {
  /** @deprecated Use `StandingCache`. */
  StandingCache as Standings,
} from './standing/standing-cache';
export {
  /** @deprecated Use `CachedStanding`. */
  CachedStanding as Held,
} from './standing/standing-cache';
