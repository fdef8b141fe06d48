/** `action`, which once it has thrown throws the same at every call. A failed input then never just looks shorter. */
export function latchFailure<Args extends unknown[], Result>(
  action: (...args: Args) => Result,
): (...args: Args) => Result {
  let failure: { readonly error: unknown } | undefined;
  return (...args) => {
    if (failure !== undefined) throw failure.error;
    try {
      return action(...args);
    } catch (error) {
      failure = { error };
      throw error;
    }
  };
}
