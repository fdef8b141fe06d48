/** Eight bytes through which a float or a bigint turns into its bits, or back, with no allocation. */
export const scratchBytes: Uint8Array = /* @__PURE__ */ new Uint8Array(8);
export const scratch: DataView = /* @__PURE__ */ new DataView(scratchBytes.buffer);

export const LITTLE_ENDIAN: boolean = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();
