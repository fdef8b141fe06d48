// Loaded first, so that the start of the module loader is not counted.
