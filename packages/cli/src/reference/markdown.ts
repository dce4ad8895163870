export { markdown } from "@tagline/docs";
