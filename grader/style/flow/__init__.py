"""Style rules that follow the data: `trace` reads a function into a graph, which each rule judges."""
