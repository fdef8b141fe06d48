// An empty module, for timing the start of Node and of its module loader.
