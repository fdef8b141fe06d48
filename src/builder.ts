export { Builder, type Showable, type Write } from "./builder/index.js";
