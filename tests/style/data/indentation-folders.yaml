defaults:
  snippets:
    TWO: |
      int total(int n, int *a) {
        int sum = 0;
        for (int i = 0; i < n; i++) {
          if (a[i] > 0) {
            sum += a[i];
          }
        }
        return sum;
      }
    FOUR: |
      void clamp(int n, int *a) {
          for (int i = 0; i < n; i++) {
              int value = a[i];
              if (value > 255) {
                  value = 255;
              }
              a[i] = value;
          }
      }
by two, one function by four, and one line by eight:
  label: passed
  c: |
    $TWO
    $FOUR
    int sign(int n) {
      if (n < 0)
              return -1;
      return 1;
    }
three functions, each with its own step:
  label: passed
  c: |
    $TWO
    $FOUR
    void clear(int n, int *a) {
       while (n--) {
          a[n] = 0;
          a[n] += 1;
       }
    }
one loop's header is pushed in, and its body is not:
  label: passed
  c: |
    void f(int n, int *a) {
      int sum = 0;
            for (int i = 0; i < n; i++) {
        sum += a[i];
        a[i] = sum;
        a[i] /= 2;
        a[i] += 1;
      }
      a[0] = sum;
    }
one loop's header is at the margin:
  label: passed
  c: |
    $FOUR
    void f(int n, int *a) {
        int sum = 0;
    for (int i = 0; i < n; i++) {
            sum += a[i];
            a[i] = sum;
            a[i] /= 2;
        }
        a[0] = sum;
    }
the only statement of a block is pushed in:
  label: passed
  c: |
    void f(int n, int *a) {
      for (int y = 0; y < n; y++) {
              for (int x = 0; x < n; x++) {
          a[x] += y;
          a[y] += x;
          a[0] -= 1;
        }
      }
    }
one else is pushed in:
  label: passed
  c: |
    void f(int n, int *a) {
        if (n) {
            a[0] = 1;
        }
                else {
            a[0] = 2;
            a[1] = 3;
            a[2] = 4;
        }
    }
the function's own header is pushed in:
  label: passed
  c: |2
        void f(int n, int *a) {
        int sum = 0;
        sum += n;
        a[0] = sum;
        a[1] = sum;
    }
a pasted run of lines, one space out:
  label: passed
  c: |
    void f(int n, int *a) {
        int r = a[0];
        int g = a[1];
        int b = a[2];
        int sum = r + g + b;
         a[0] = sum / 3;
         a[1] = sum / 3;
         a[2] = sum / 3;
    }
tabs of four in one function and of eight in the next:
  label: passed
  c: |
    void f(int n, int *a) {
        int sum = 0;
    →sum += n;
    →a[0] = sum;
        a[1] = sum;
    }
    void g(int n, int *a) {
        while (n--) {
    →a[n] = 0;
            a[n] += 1;
    →a[n] *= 2;
            a[n] -= 3;
        }
    }
one long block with a deep step:
  label: passed
  python: |
    def first(rows):
      for row in rows:
        row[0] = 1
      return rows
    def second(rows):
        for row in rows:
                row[0] = 1
                row[1] = 2
                row[2] = 3
                row[3] = 4
        if rows:
            return rows
Python with a step for each function:
  label: passed
  python: |
    def first(rows):
      for row in rows:
        row[0] = 1
    def second(rows):
        for row in rows:
            row[0] = 1
    def third(rows):
    →for row in rows:
    →→row[0] = 1
    def fourth(rows):
       for row in rows:
          row[0] = 1
a flat library header beside tidy code:
  label: passed
  functions: [clamp, twice]
  files:
    lib.h: "/* Copyright 2009 The Lib Authors */\nint gcd(int a, int b) {\nwhile (b) {\nint r = a % b;\na = b;\nb = r;\n}\nreturn a;\n}\n"
  c: |
    #include "lib.h"
    $FOUR
    int twice(int n) {
        return gcd(n, 2);
    }
one tidy function and two flat ones:
  label: failed
  c: |
    $TWO
    void f(int n, int *a) {
    for (int i = 0; i < n; i++) {
    a[i] = 1;
    a[i]++;
    }
    }
    void g(int n, int *a) {
    if (n) {
    a[0] = 1;
    }
    a[1] = 0;
    }
every other line adrift:
  label: failed
  c: |
    void f(int n, int *a) {
        int r = a[0];
          int g = a[1];
        int b = a[2];
      int sum = r + g + b;
        for (int i = 0; i < n; i++) {
            a[i] = sum;
                a[i] /= 3;
          a[i] += r;
            a[i] -= g;
        }
    }
a staircase with no blocks:
  label: failed
  c: |
    void f(int n, int *a) {
      int r = a[0];
        int g = a[1];
          int b = a[2];
            int sum = r + g + b;
              a[0] = sum / n;
    }
loop bodies level with their loops throughout:
  label: failed
  c: |
    $FOUR
    void f(int n, int *a) {
        for (int i = 0; i < n; i++) {
        a[i] = 1;
        a[i]++;
        }
        while (n--) {
        a[n] *= 2;
        a[n] -= 1;
        }
    }
