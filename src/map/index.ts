export { ByteMap, type ByteMapOptions } from "./byte-map.js";
