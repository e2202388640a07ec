defaults:
  functions: [f]

it calls itself:
  label: passed
  settings: {require: [recursion]}
  python: |
    def f(n):
        return 1 if n < 2 else n * f(n - 1)

a loop in place of recursion:
  label: failed
  settings: {require: [recursion]}
  python: |
    def f(n):
        total = 1
        for i in range(n):
            total *= i + 1
        return total

two functions call each other:
  label: passed
  settings: {require: [recursion]}
  python: |
    def f(n):
        return n == 0 or odd(n - 1)
    def odd(n):
        return n != 0 and f(n - 1)

a helper with an accumulator:
  label: passed
  settings: {require: [recursion]}
  python: |
    def go(n, total):
        return go(n - 1, total * n) if n else total
    def f(n):
        return go(n, 1)

an inner helper:
  label: passed
  settings: {require: [recursion]}
  python: |
    def f(n):
        def go(k):
            return k and k + go(k - 1)
        return go(n)

an inner helper that is never called:
  label: failed
  settings: {require: [recursion]}
  python: |
    def f(n):
        def go(k):
            return k and k + go(k - 1)
        return n * (n + 1) // 2

an inner function of the same name:
  label: failed
  settings: {require: [recursion]}
  python: |
    def f(n):
        def f(k):
            return k + 1
        return f(n)

a recursive function that it does not call:
  label: failed
  settings: {require: [recursion]}
  python: |
    def g(n):
        return n and g(n - 1)
    def f(n):
        return n + 1

a local variable of its own name:
  label: failed
  settings: {require: [recursion]}
  python: |
    def f(xs):
        f = sum(xs)
        return f

a library function of its own name:
  label: failed
  settings: {require: [recursion]}
  functions: [factorial]
  python: |
    import math
    def factorial(n):
        return math.factorial(n)

a list's method of its own name:
  label: failed
  settings: {require: [recursion]}
  functions: [count]
  python: |
    def count(xs, x):
        return xs.count(x)

handed to map:
  label: passed
  settings: {require: [recursion]}
  python: |
    def f(tree):
        return 1 + max(map(f, tree), default=0)

a call that cannot run:
  label: failed
  settings: {require: [recursion]}
  python: |
    def f(n):
        if False:
            f(n)
        return n + 1
        f(n - 1)

a call only in the docstring:
  label: failed
  settings: {require: [recursion]}
  python: |
    def f(n):
        """>>> f(2)"""
        f.calls = 1  # f(n - 1)
        return n + f.calls

a lambda:
  label: passed
  settings: {require: [recursion]}
  python: |
    f = lambda n: 1 if n < 2 else n * f(n - 1)

an inner lambda:
  label: passed
  settings: {require: [recursion]}
  python: |
    def f(n):
        go = lambda k: k and k + go(k - 1)
        return go(n)

memoised:
  label: passed
  settings: {require: [recursion]}
  python: |
    from functools import cache
    @cache
    def f(n):
        return n if n < 2 else f(n - 1) + f(n - 2)

wrapped, and not recursive:
  label: failed
  settings: {require: [recursion]}
  python: |
    from functools import cache
    def f(n):
        return n + 1
    f = cache(f)

a generator:
  label: passed
  settings: {require: [recursion]}
  python: |
    def f(tree):
        for child in tree:
            yield from f(child)

through another file:
  label: passed
  settings: {require: [recursion]}
  files: {"tools.py": "def go(n):\n    return n and go(n - 1)\n"}
  python: |
    import tools
    def f(n):
        return tools.go(n)

another file's function of the same name:
  label: failed
  settings: {require: [recursion]}
  files: {"tools.py": "def f(n):\n    return n + 1\n"}
  python: |
    import tools
    def f(n):
        return tools.f(n)

only the starter's helper is recursive:
  label: failed
  settings: {require: [recursion]}
  starter: "def depth(t):\n    return t and 1 + depth(t[0])\ndef f(t):\n    pass\n"
  python: |
    def depth(t):
        return t and 1 + depth(t[0])
    def f(t):
        return depth(t) + 1

the call is on a line with a syntax error:
  label: review
  settings: {require: [recursion]}
  python: |
    def f(n):
        if n < 2:
            return 1
        return n * f(n - 1))

one of two functions is recursive:
  label: failed
  settings: {require: [recursion]}
  functions: [f, g]
  python: |
    def f(n):
        return n and f(n - 1)
    def g(n):
        return n + 1

a method on a child:
  label: passed
  settings: {require: [recursion]}
  functions: [Tree]
  python: |
    class Tree:
        def insert(self, x):
            if self.left:
                self.left.insert(x)
            else:
                self.left = Tree()

a method on each child:
  label: passed
  settings: {require: [recursion]}
  functions: [Tree]
  python: |
    class Tree:
        def size(self):
            return 1 + sum(child.size() for child in self.children)

a method through len:
  label: passed
  settings: {require: [recursion]}
  functions: [Tree]
  python: |
    class Tree:
        def __len__(self):
            return 1 + len(self.rest)
        def grow(self):
            self.rest = Tree()

a property:
  label: passed
  settings: {require: [recursion]}
  functions: [Tree]
  python: |
    class Tree:
        @property
        def depth(self):
            return 1 + self.parent.depth if self.parent else 0

the named method is not the recursive one:
  label: failed
  settings: {require: [recursion], functions: [Tree.top]}
  functions: [Tree]
  python: |
    class Tree:
        def size(self):
            return 1 + self.left.size()
        def top(self):
            return self.value + 1

a method that uses the list's method:
  label: failed
  settings: {require: [recursion]}
  functions: [Stack]
  python: |
    class Stack:
        def __init__(self):
            self.items = []
        def pop(self):
            return self.items.pop()
        def __len__(self):
            return len(self.items)

a method that calls its parent's:
  label: failed
  settings: {require: [recursion]}
  functions: [Stack]
  python: |
    class Base:
        def __init__(self):
            self.n = 0
    class Stack(Base):
        def __init__(self):
            super().__init__()

a method of an object of unknown kind:
  label: review
  settings: {require: [recursion]}
  functions: [Stack]
  python: |
    class Stack:
        def __init__(self, inner):
            self.inner = inner
        def pop(self):
            return self.inner.pop()

recursion is forbidden, and hidden in a helper:
  label: failed
  settings: {forbid: [recursion]}
  python: |
    def go(n):
        return n and go(n - 1)
    def f(n):
        return go(n)

no loop:
  label: passed
  settings: {forbid: [loop]}
  python: |
    def f(xs):
        # for each x, while there are any
        return sum(map(abs, xs))

a loop in a helper:
  label: failed
  settings: {forbid: [loop]}
  python: |
    def add(xs):
        while xs:
            xs.pop()
    def f(xs):
        return add(xs)

a loop in the student's own test:
  label: passed
  settings: {forbid: [loop]}
  python: |
    def f(xs):
        return sum(xs)
    for n in range(3):
        print(f([n]))

a comprehension is a loop:
  label: failed
  settings: {forbid: [loop]}
  python: |
    def f(xs):
        return sum(x * x for x in xs)

a comprehension where only statements are forbidden:
  label: passed
  settings: {forbid: [for, while]}
  python: |
    def f(xs):
        return [x * x for x in xs]

a loop in the starter's helper:
  label: passed
  settings: {forbid: [loop]}
  starter: "def show(xs):\n    for x in xs:\n        print(x)\n"
  python: |
    def show(xs):
        for x in xs:
            print(x)
    def f(xs):
        show(xs[1:])

a loop that builds a constant:
  label: review
  settings: {forbid: [loop]}
  python: |
    SQUARES = [n * n for n in range(99)]
    def f(n):
        return SQUARES[n]

a loop in a string:
  label: review
  settings: {forbid: [loop]}
  python: |
    def f(xs):
        return eval('[x for x in xs]')

a loop in a method:
  label: failed
  settings: {forbid: [loop]}
  functions: [Stack]
  python: |
    class Stack:
        def total(self):
            for x in self.items:
                self.sum += x

a loop in an inherited method:
  label: failed
  settings: {forbid: [loop]}
  functions: [Stack]
  python: |
    class Base:
        def clear(self):
            while self.items:
                self.items.pop()
    class Stack(Base):
        pass

a loop in another class's method of the same name:
  label: passed
  settings: {forbid: [loop]}
  functions: [Stack]
  python: |
    class Queue:
        def push(self, x):
            for y in x:
                pass
    class Stack:
        def push(self, x):
            self.top = x

a variable filled by a loop:
  label: failed
  settings: {forbid: [loop]}
  python: |
    f = []
    for n in range(9):
        f.append(n * n)

a variable worked out from a loop's sum:
  label: failed
  settings: {forbid: [loop]}
  python: |
    total = 0
    for x in [1, 2]:
        total += x
    f = total / 2

a variable from a comprehension:
  label: passed
  settings: {require: [comprehension]}
  python: |
    f = [n * n for n in range(9)]

a variable that is only updated:
  label: failed
  settings: {require: [recursion]}
  python: |
    f = 1
    f = f + 1

a while loop is asked for:
  label: failed
  settings: {require: [while]}
  python: |
    def f(n):
        for i in range(n):
            print(i)

try and raise are asked for:
  label: passed
  settings: {require: [try, raise]}
  python: |
    def f(text):
        try:
            return int(text)
        except ValueError:
            raise TypeError(text)

a conditional expression is an if:
  label: failed
  settings: {forbid: [if]}
  python: |
    def f(a, b):
        return a if a > b else b

a slice is forbidden:
  label: failed
  settings: {forbid: [slice]}
  python: |
    def f(text):
        return text[::-1]

it calls the helper that it must:
  label: passed
  settings: {calls: [is_prime]}
  python: |
    def is_prime(n):
        return n == 2
    def f(xs):
        return list(filter(is_prime, xs))

it repeats the helper's work:
  label: failed
  settings: {calls: [is_prime]}
  python: |
    def is_prime(n):
        return n == 2
    def f(xs):
        return [x for x in xs if x == 2]

it calls a library's function under an alias:
  label: passed
  settings: {calls: [math.sqrt]}
  python: |
    from math import sqrt as root
    def f(x):
        return root(x)

it calls a string's method:
  label: passed
  settings: {calls: [str.split]}
  python: |
    def f(text):
        return text.split()

C, it calls itself:
  label: passed
  settings: {require: [recursion]}
  c: |
    int f(int n) { return n < 2 ? 1 : n * f(n - 1); }

C, a prototype and a loop:
  label: failed
  settings: {require: [recursion]}
  c: |
    int f(int n);
    int f(int n) { int t = 1; while (n) t *= n--; return t; }

C, two functions call each other:
  label: passed
  settings: {require: [recursion]}
  c: |
    int odd(int);
    int f(int n) { return !n || odd(n - 1); }
    int odd(int n) { return n && f(n - 1); }

C, through a macro:
  label: passed
  settings: {require: [recursion]}
  c: |
    #define REST(n) f((n) - 1)
    int f(int n) { return n ? n + REST(n) : 0; }

C, a call that is turned off:
  label: failed
  settings: {require: [recursion]}
  c: |
    int f(int n) {
    #if 0
        return f(n - 1);
    #endif
        if (0) f(n);
        return n + 1;
    }

C, a field of its own name:
  label: failed
  settings: {require: [recursion]}
  c: |
    int f(struct list *p) { return p->f + 1; }

C++, an overload that does not call itself:
  label: failed
  settings: {require: [recursion]}
  cpp: |
    int f(int n, int t) { return n * t; }
    int f(int n) { return f(n, 1); }

C++, an overload that does:
  label: passed
  settings: {require: [recursion]}
  cpp: |
    int f(int n, int t) { return n ? f(n - 1, n * t) : t; }
    int f(int n) { return f(n, 1); }

C++, the library's function of its own name:
  label: failed
  settings: {require: [recursion]}
  functions: [max]
  cpp: |
    int max(int a, int b) { return std::max(a, b); }

C, a loop in a macro:
  label: failed
  settings: {forbid: [loop]}
  c: |
    #define CLEAR(a, n) for (int i = 0; i < n; i++) a[i] = 0
    void f(int *a, int n) { CLEAR(a, n); }

C, a macro wrapped in do and while:
  label: passed
  settings: {forbid: [loop]}
  c: |
    #define SWAP(a, b) do { int t = a; a = b; b = t; } while (0)
    void f(int *a) { SWAP(a[0], a[1]); }

C, a goto that jumps back:
  label: failed
  settings: {forbid: [loop]}
  c: |
    int f(int n) {
        int t = 0;
    again:
        t += n;
        if (--n) goto again;
        return t;
    }

C, a goto that jumps on:
  label: passed
  settings: {forbid: [loop]}
  c: |
    int f(int n) {
        if (n) goto done;
        n++;
    done:
        return n;
    }

C, a break that ends a case:
  label: passed
  settings: {forbid: [break]}
  c: |
    int f(int n) { while (n) switch (n) { case 1: n--; break; default: n /= 2; } return n; }

C, a break that ends a loop:
  label: failed
  settings: {forbid: [break]}
  c: |
    int f(int n) { for (;;) if (--n < 3) break; return n; }

C, a global variable:
  label: failed
  settings: {forbid: [global]}
  c: |
    int total;
    int f(int n) { return total += n; }

C, a global constant:
  label: passed
  settings: {forbid: [global]}
  c: |
    const int top = 9;
    #define LOW 1
    int f(int n) { return n * top + LOW; }

C, a construct that it lacks:
  label: review
  settings: {require: [comprehension]}
  c: |
    int f(int n) { return n + 1; }

C, it calls a library's function:
  label: passed
  settings: {calls: [qsort]}
  c: |
    void f(int *a, int n) { qsort(a, n, sizeof *a, order); }

CUDA, shared memory and a barrier:
  label: passed
  settings: {require: [shared_memory], calls: [__syncthreads]}
  cuda: |
    __global__ void k(int *a) {
        __shared__ int tile[8];
        tile[0] = a[0];
        __syncthreads();
    }
    int main() { k<<<1, 8>>>(0); }

CUDA, shared memory only in a kernel that is not launched:
  label: failed
  settings: {require: [shared_memory]}
  cuda: |
    __global__ void tiled(int *a) { __shared__ int tile[8]; }
    __global__ void k(int *a) {
        int x = a[0];  // not __shared__
    }
    int main() { k<<<1, 8>>>(0); }

CUDA, constant memory:
  label: passed
  settings: {require: [constant_memory]}
  cuda: |
    __constant__ float mask[9];
    __global__ void k(float *a) { a[0] *= mask[0]; }
    int main() { k<<<1, 8>>>(0); }

an exception that calls its parent by name:
  label: failed
  settings: {require: [recursion]}
  functions: [Empty]
  python: |
    class Empty(Exception):
        def __init__(self, name):
            Exception.__init__(self, name + " is empty")

a method that a leaf's class has too:
  label: passed
  settings: {require: [recursion]}
  functions: [Tree]
  python: |
    class Leaf:
        def size(self):
            return 1
    class Tree:
        def size(self):
            return self.left.size() + self.right.size()

through a parameter's default:
  label: passed
  settings: {require: [recursion]}
  python: |
    def f(tree):
        return each(tree) if tree else 0
    def each(tree, f=f):
        return 1 + f(tree[0])
