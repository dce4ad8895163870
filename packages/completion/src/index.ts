export { findOffers, type Layers, type Observer } from "./engine/find.js";
export type { Offer } from "./engine/offer.js";
