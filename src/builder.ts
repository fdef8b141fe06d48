export { Builder, type FramePrefix, type Showable, type Write } from "./builder/index.js";
