defaults:
  functions: [f]
  takes_any_values: true

a length:
  label: passed
  python: |
    def f(xs):
        return len(xs)

an item:
  label: passed
  python: |
    def f(xs):
        return xs[0]

printed text:
  label: passed
  python: |
    def f(name):
        print(f'Hello, {name}')

a function with no parameters:
  label: passed
  python: |
    def f():
        for n in range(3):
            print('*')

a line with a syntax error:
  label: passed
  python: |
    def f(xs):
        return sum(xs) / len(xs

a fixed value:
  label: failed
  python: |
    def f(xs):
        result = []
        print('todo')
        return result

the argument itself:
  label: failed
  python: |
    def f(xs):
        return xs

not implemented:
  label: failed
  python: |
    def f(xs):
        """Sum them."""
        raise NotImplementedError

the starter's own check:
  label: failed
  starter: "def f(xs):\n    if not xs:\n        return 0\n    ...\n"
  python: |
    def f(xs):
        if not xs:
            return 0
        pass

a class with one method written:
  label: passed
  functions: [Stack]
  python: |
    class Stack:
        def push(self, x):
            self.items.append(x)
        def pop(self):
            pass

a class that only sets itself up:
  label: passed
  functions: [Stack]
  python: |
    class Stack:
        def __init__(self):
            self.items = []

a class of stubs:
  label: failed
  functions: [Stack]
  python: |
    class Stack:
        def push(self, x):
            pass
        def size(self):
            return 0

a class as the starter has it:
  label: failed
  functions: [Stack]
  starter: "class Stack:\n    def __init__(self):\n        self.items = []\n"
  python: |
    class Stack:
        def __init__(self):
            self.items = []

a class with a misspelled name:
  label: passed
  functions: [Stack]
  python: |
    class stack:
        def push(self, x):
            self.items.append(x)

a class whose work is inherited:
  label: passed
  functions: [Stack]
  python: |
    class Base:
        def push(self, x):
            self.items.append(x)
    class Stack(Base):
        pass

a class of fields:
  label: passed
  functions: [Stack]
  python: |
    from dataclasses import dataclass
    @dataclass
    class Stack:
        items: list

a variable that is worked out:
  label: passed
  python: |
    f = sum(heights) / len(heights)

a variable with a plain answer:
  label: passed
  python: |
    f = 42

a variable filled by a loop:
  label: passed
  starter: "f = []\n"
  python: |
    f = []
    for n in range(9):
        f.append(n)

a variable left as dots:
  label: failed
  python: |
    f = ...

a variable as the starter has it:
  label: failed
  starter: "f = 0\n"
  python: |
    f = 0

a variable that is missing:
  label: failed
  python: |
    g = 42
