// A map whose keys are bytes, compared by content.
export { ByteMap, type ByteMapOptions } from "./byte-map.js";
