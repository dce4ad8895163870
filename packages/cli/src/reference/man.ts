export { manMark, manPages } from "@tagline/docs";
