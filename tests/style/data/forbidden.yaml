defaults:
  settings: {imports: [scipy, PIL.ImageOps, stdlib.h], calls: [numpy.cumsum, sorted, qsort, "std::sort", "*alloc"]}

Python, a plain import:
  label: failed
  python: |
    import scipy
    $CODE

Python, a submodule under another name:
  label: failed
  python: |
    import scipy.ndimage as nd
    $CODE

Python, from a package:
  label: failed
  python: |
    from PIL import Image, ImageOps
    $CODE

Python, an import inside the function:
  label: failed
  python: |
    def f(image):
        from scipy.signal import convolve2d as c
        return c(image, image)

Python, an import by its name:
  label: failed
  python: |
    import importlib
    def f(image):
        return importlib.import_module("scipy.ndimage")

Python, a submodule reached through its package:
  label: failed
  python: |
    import PIL
    def f(image):
        return PIL.ImageOps.invert(image)

Python, a call through an alias:
  label: failed
  python: |
    import numpy as anything
    def f(counts):
        return anything.cumsum(counts)

Python, a renamed function:
  label: failed
  python: |
    from numpy import cumsum as running
    def f(counts):
        return running(counts)

Python, a starred import:
  label: failed
  python: |
    from numpy import *
    def f(counts):
        return cumsum(counts)

Python, as a method:
  label: failed
  python: |
    def f(counts):
        return counts.ravel().cumsum().astype(int)

Python, through a variable and a helper:
  label: failed
  functions: [f]
  python: |
    import numpy as np
    add_up = np.cumsum
    def helper(counts):
        return add_up(counts)
    def f(counts):
        return helper(counts)

Python, through getattr:
  label: failed
  python: |
    import numpy as np
    def f(counts):
        return getattr(np, "cumsum")(counts)

Python, a built-in passed on:
  label: failed
  python: |
    def f(rows):
        return list(map(sorted, rows))

Python, in comments and strings:
  label: passed
  python: |
    import numpy as np
    def f(counts):
        # np.cumsum(counts) and import scipy are not allowed
        return np.sum(counts), "sorted(counts)"

Python, the student's own function of that name:
  label: passed
  python: |
    def cumsum(counts):
        return counts
    def sorted(counts):
        return cumsum(counts)

Python, a variable of that name:
  label: passed
  python: |
    from numpy import *
    def f(counts):
        cumsum = counts + 1
        sorted = cumsum
        return sorted

Python, similar names:
  label: passed
  python: |
    import scipyish
    from PIL import Image
    import numpy as np
    def f(counts):
        return np.cumsum_like(counts)

Python, in a function that the rule is not about:
  label: passed
  settings: {calls: [numpy.cumsum], imports: [scipy], functions: [f]}
  python: |
    import numpy as np
    import scipy
    def f(counts):
        return np.sum(counts)
    def g(counts):
        return np.cumsum(scipy.fft(counts))

Python, a name made at run time:
  label: review
  python: |
    import numpy as np
    def f(counts):
        return getattr(np, "cum" + "sum")(counts)

C, a header:
  label: failed
  c: |
    #include <stdlib.h>
    $CODE

C, a call in a helper:
  label: failed
  functions: [f]
  c: |
    static void order(int* a) { qsort(a, 9, 4, 0); }
    void f(int* a) { order(a); }

C, a pattern:
  label: failed
  c: |
    void f(int n) { int* a = (int*)calloc(n, 4); }

C, through a macro:
  label: failed
  c: |
    #define GET malloc
    void f(int n) { GET(n); }

C, through a pointer:
  label: failed
  c: |
    void f(int n) { void* (*get)(size_t) = malloc; get(n); }

C++, qualified:
  label: failed
  cpp: |
    void f(int* a) { std::sort(a, a + 9); }

C++, through using:
  label: failed
  cpp: |
    using namespace std;
    void f(int* a) { sort(a, a + 9); }

C++, a C function in std:
  label: failed
  cpp: |
    void f(int n) { std::malloc(n); }

C, in comments, strings and code that is switched off:
  label: passed
  c: |
    #include <stdint.h>
    // #include <stdlib.h>
    #if 0
    #include <stdlib.h>
    #endif
    void f(int n) { /* malloc(n); */ puts("qsort(a)"); }

C++, the student's own sort:
  label: passed
  cpp: |
    using namespace std;
    void sort(int* a) { a[0] = 0; }
    void f(int* a) { sort(a); }

Python, two modules in one import:
  label: failed
  python: |
    import os, scipy as sp
    $CODE

Python, in a lambda, in a default:
  label: failed
  python: |
    import numpy as np
    def f(counts, run=lambda values: np.cumsum(values)):
        return run(counts)

Python, a module under a second name:
  label: failed
  python: |
    import numpy
    np = numpy
    def f(counts):
        return np.cumsum(counts)

Python, through builtins:
  label: failed
  python: |
    import builtins
    def f(rows):
        return builtins.sorted(rows)

Python, a parameter named like the module:
  label: passed
  python: |
    import numpy as np
    def f(scipy, numpy):
        return scipy.size + np.sum(numpy)

Python, a keyword and an attribute named like a built-in:
  label: passed
  python: |
    def f(rows):
        return rows.sorted(sorted=True)

C, a member and a variable of that name:
  label: passed
  c: |
    struct Pool { int malloc; };
    int f(struct Pool pool, int qsort) { return pool.malloc + qsort; }

C, declared by the student, defined by the library:
  label: failed
  c: |
    void* malloc(unsigned long size);
    void f(int n) { malloc(n); }
