defaults:
  functions: [f]

a sentence:
  label: passed
  python: |
    def f(n):
        """Return the square of n."""
        return n * n

none:
  label: failed
  python: |
    def f(n):
        return n * n

a comment in its place:
  label: failed
  python: |
    def f(n):
        # Return the square of n.
        return n * n

a string further down:
  label: failed
  python: |
    def f(n):
        m = n
        """Return the square of n."""
        return m * n

one word:
  label: failed
  python: |
    def f(n):
        """Square."""
        return n * n

the starter's:
  label: failed
  starter: "def f(n):\n    \"\"\"Return the square of n.\"\"\"\n"
  python: |
    def f(n):
        """Return the square of n."""
        return n * n

a placeholder:
  label: failed
  python: |
    def f(n):
        """Replace this docstring with your own description."""
        return n * n

a helper has none:
  label: passed
  python: |
    def g(n):
        return n
    def f(n):
        """Return the square of n."""
        return g(n) * n

a helper has none, and needs one:
  label: failed
  settings: {helpers: true}
  python: |
    def g(n):
        return n
    def f(n):
        """Return the square of n."""
        return g(n) * n

a class and its public method:
  label: passed
  functions: [Stack]
  python: |
    class Stack:
        """Items, of which the last in is the first out."""
        def __init__(self):
            self.items = []
        def push(self, x):
            """Put x on the top."""
            self.items.append(x)

a public method has none:
  label: failed
  functions: [Stack]
  python: |
    class Stack:
        """Items, of which the last in is the first out."""
        def push(self, x):
            self.items.append(x)

a variable needs none:
  label: passed
  python: |
    f = 3 * 14

C, a comment above:
  label: passed
  c: |
    /* Gives the square of n. */
    int f(int n) { return n * n; }

C, line comments and a blank line:
  label: passed
  c: |
    // Gives the square
    // of n.

    int f(int n) { return n * n; }

C, a comment inside only:
  label: failed
  c: |
    int f(int n) {
        // Gives the square of n.
        return n * n;
    }

C, the comment is the include's:
  label: failed
  c: |
    // Brings in the square root.
    #include <math.h>
    int f(int n) { return sqrt(n); }
