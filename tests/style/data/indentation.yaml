C, four spaces:
  label: passed
  c: |
    void f(int n, int* a) {
        for (int i = 0; i < n; i++) {
            if (a[i]) {
                a[i] = 1;
            } else if (n) {
                a[i] = 2;
            } else
                a[i] = 3;
        }
    }

C, tabs, with braces on their own lines:
  label: passed
  c: |
    void f(int n, int* a)
    {
    →for (int i = 0; i < n; i++)
    →{
    →→a[i] = 1;
    →→a[i]++;
    →}
    →a[0] = 0;
    }

C, GNU braces:
  label: passed
  c: |
    void
    f (int n, int *a)
    {
      for (int i = 0; i < n; i++)
        {
          if (a[i])
            a[i] = 1;
          else
            {
              a[i] = 2;
            }
        }
    }

C, Whitesmiths braces:
  label: passed
  c: |
    void f(int n, int* a)
        {
        for (int i = 0; i < n; i++)
            {
            a[i] = 1;
            a[i]++;
            }
        }

C, four spaces, with a tab for each eight:
  label: passed
  c: |
    void f(int n, int* a) {
        for (int i = 0; i < n; i++) {
    →if (a[i]) {
    →    a[i] = 1;
    →    a[i]++;
    →}
        }
    }

C, tabs and spaces that line up:
  label: passed
  c: |
    void f(int n, int* a) {
        int i;
    →for (i = 0; i < n; i++) {
            a[i] = 1;
    →→a[i]++;
        }
    }

C, cases level with the switch, and short ones on one line:
  label: passed
  c: |
    void f(int n, int* a) {
        switch (n) {
        case 0: a[0] = 1; a[1] = 2; a[2] = 3; break;
        case 1:
            a[0] = 2;
            break;
        default: {
            a[0] = 3;
        }
        }
    }

C, wrapped lines, labels, comments and directives:
  label: passed
  c: |
    void f(int n,
           int* a) {
    // at the margin
    #ifdef DEBUG
        n++;
    #endif
        if (n > 1 &&
                a[0]) {
            a[0] = n +
                   a[1];
            goto done;
        }
    done:
        a[1] = 0;
        return;
    }

C, stacked loops:
  label: passed
  c: |
    void f(int n, int* a) {
        for (int y = 0; y < n; y++)
        for (int x = 0; x < n; x++) {
            a[x] += y;
        }
    }

C, one-line helpers:
  label: passed
  c: |
    int low(int a, int b) { return a < b ? a : b; }
    int top(int a, int b) { if (a > b) return a; else return b; }

C, one slip:
  label: passed
  c: |
    void f(int n, int* a) {
        int i;
        for (i = 0; i < n; i++) {
            a[i] = 1;
             a[i]++;
            a[i]--;
        }
    }

C, a chain of else on their own lines:
  label: passed
  c: |
    int f(int n) {
      if (n == 0)
        return 1;
      else
      if (n == 1)
        return 2;
      else
        return 3;
    }

C++, a namespace and a class:
  label: passed
  cpp: |
    namespace pictures {
    class Image {
    public:
        int sum() {
            int total = 0;
            for (auto value : values)
                total += value;
            return total;
        }
    };
    }

C, none at all:
  label: failed
  c: |
    void f(int n, int* a) {
    int i;
    for (i = 0; i < n; i++) {
    a[i] = 1;
    a[i]++;
    }
    }

C, one level for everything:
  label: failed
  c: |
    void f(int n, int* a) {
        for (int i = 0; i < n; i++) {
        if (a[i]) {
        a[i] = 1;
        a[i]++;
        }
        }
    }

C, ragged:
  label: failed
  c: |
    void f(int n, int* a) {
          int i;
      int total = 0;
             for (i = 0; i < n; i++) {
        a[i] = 1;
                  a[i]++;
               total += a[i];
      }
         a[0] = total;
    }

C, all on one line:
  label: failed
  c: |
    void f(int n, int* a) { int i; int t = 0; for (i = 0; i < n; i++) { if (a[i]) { t++; a[i] = t; } } a[0] = t; a[1] = n; }

C, bodies level with their conditions:
  label: failed
  c: |
    int f(int n) {
        if (n == 0)
        return 1;
        if (n == 1)
        return 2;
        while (n > 9)
        n--;
        return n;
    }

Python, four spaces:
  label: passed
  python: |
    def f(rows):
        for row in rows:
            if row:
                row[0] = 1
            elif rows:
                row[0] = 2
            else:
                try:
                    row[0] = (1 +
                              2)
                except ValueError:
                    pass

Python, two spaces:
  label: passed
  python: |
    def f(rows):
      for row in rows:
        if row: continue
        row[0] = 1

Python, tabs:
  label: passed
  python: |
    def f(rows):
    →for row in rows:
    →→if row:
    →→→row[0] = 1

Python, a different step for every block:
  label: failed
  python: |
    def f(rows):
     total = 0
     for row in rows:
             total += 1
             if row:
                row[0] = 1
                row[1] = 2
             else:
                   row[0] = 2
                   row[1] = 3
     return total

C, Horstmann braces:
  label: passed
  c: |
    int f(int n)
    {   int total = 0;
        while (n--)
        {   total += n;
            total *= 2;
        }
        return total;
    }

C, a wrapped condition and a wrapped header:
  label: passed
  c: |
    static int
    f(int n,
      int m) {
        if (n > 0 &&
            m > 0) {
            n++;
        }
        else if (m) { m++; }
        do {
            n--;
        } while (n);
        /* done */ return n;
    }

C, functions indented as a whole, under the starter's header:
  label: passed
  starter: "void f(int n, int* a)\n{\n  return;\n}\n"
  c: |
    void f(int n, int* a)
    {
    →int i;
    →for (i = 0; i < n; i++)
    →→a[i] = 0;
      return;
    }

C, an else on the line of a closing brace, after a wrapped call:
  label: passed
  c: |
    void f(int n, int* a) {
      if (n) {
        g(n,
          a); } else {
        a[0] = 1;
        a[1] = 1;
      }
    }

Python, wrapped headers, and else under for:
  label: passed
  python: |
    def f(rows,
          other):
        for row in (rows +
                    other):
            if (row and
                    other):
                continue
        else:
            return 1
        with open("a") as file: file.read()

C, indented backwards:
  label: failed
  c: |
    void f(int n, int* a) {
                for (int i = 0; i < n; i++) {
            if (a[i]) {
        a[i] = 1;
        a[i]++;
            }
                }
    }
