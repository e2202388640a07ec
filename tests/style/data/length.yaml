defaults:
  functions: [f]

at the limit, with a docstring and comments:
  label: passed
  settings: {lines: 2}
  python: |
    def f(n,
          m):
        """Square it.

        Twice."""
        # first
        k = n * m  # once

        return k * k

a line over:
  label: failed
  settings: {lines: 2}
  python: |
    def f(n):
        k = n * n  # once
        k += 1
        return k

a helper is over:
  label: failed
  settings: {lines: 2}
  python: |
    def g(n):
        k = n * n
        k += 1
        return k
    def f(n):
        return g(n)

a long test that it does not call:
  label: passed
  settings: {lines: 1}
  python: |
    def f(n):
        return n + 1
    def test():
        f(1)
        f(2)

a class is measured by its methods:
  label: passed
  settings: {lines: 1}
  functions: [Stack]
  python: |
    class Stack:
        def push(self, x):
            self.items.append(x)
        def pop(self):
            return self.items.pop()

a variable on one line:
  label: passed
  settings: {lines: 1}
  python: |
    f = [n * n for n in range(9)]

a wide line:
  label: failed
  settings: {columns: 30}
  python: |
    def f(number):
        return number * number + number

a wide line of the starter's:
  label: passed
  settings: {columns: 20}
  starter: "def f(first_number, second):\n    pass\n"
  python: |
    def f(first_number, second):
        return second

C, lone braces do not count:
  label: passed
  settings: {lines: 3}
  c: |
    int f(int n)
    {
        /* halve
           it */
        while (n > 9)
        {
            n /= 2;
        }
        return n;
    }

C, a line over:
  label: failed
  settings: {lines: 2}
  c: |
    int f(int n) {
        while (n > 9)
            n /= 2;
        return n;
    }
