tabs at eight mixed with four spaces:
  label: passed
  c: |
    void
    invert (int32_t height, int32_t width,
    →uint8_t* red)
    {
        for (int y = 0; height > y; y++) {
    →for (int x = 0; width > x; x++) {
    →    if (red[x]) {
    →→red[x] = 255 - red[x];
    →    }
    →}
        }
    }
tabs at four mixed with four spaces:
  label: passed
  c: |
    void invert(int height, int width, uint8_t* red) {
    →int x, y;
        for (y = 0; y < height; y++) {
    →→for (x = 0; x < width; x++) {
                red[x] = 255 - red[x];
    →→→red[x] /= 2;
            }
    →}
    }
GNU braces:
  label: passed
  c: |
    void invert(int count, uint8_t* red)
    {
      for (int i = 0; i < count; i++)
        {
          if (red[i])
            {
              red[i] = 255 - red[i];
            }
          else
            red[i] = 255;
        }
    }
cases level with the switch and comments at the margin:
  label: passed
  c: |
    void pick(int major, int* out) {
        switch (major) {
        case 0: *out = 1;
                break;
    //  printf("here");
        case 1:
            *out = 2;
            break;
    #ifdef DEBUG
        case 7: break;
    #endif
        default: {
            *out = 0;
        }
        }
    }
two loops stacked at one depth:
  label: passed
  c: |
    void clear(int height, int width, int* out) {
        for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            int at = y * width + x;
            out[at] = out[at] * 2
                    + 1;
        }
    }
one line a space out in a tidy function:
  label: passed
  c: |
    void mean(int count, int* red, int* blue) {
        int sumRed = 0;
        int sumBlue = 0;
        for (int i = 0; i < count; i++) {
            sumRed += red[i];
             sumBlue += blue[i];
        }
        for (int i = 0; i < count; i++) {
            red[i] = sumRed / count;
            blue[i] = sumBlue / count;
        }
        return;
    }
everything at the margin:
  label: failed
  c: |
    void invert(int count, uint8_t* red)
    {
    int i;
    for(i=0;i<count;i++)
    {
    if(red[i]>0)
    {
    red[i]=255-red[i];
    }
    }
    }
one depth for the whole body:
  label: failed
  c: |
    void invert(int height, int width, uint8_t* red) {
    →for (int y = 0; y < height; y++) {
    →for (int x = 0; x < width; x++) {
    →int at = y * width + x;
    →if (red[at]) {
    →red[at] = 255 - red[at];
    →}
    →}
    →}
    }
ragged:
  label: failed
  c: |
    void mean(int count, int* red) {
          int sum = 0;
      int i;
            for (i = 0; i < count; i++) {
        sum += red[i];
                  red[i] = 0;
          }
     sum /= count;
              red[0] = sum;
    }
a staircase:
  label: failed
  c: |
    void mean(int count, int* red) {
        int sum = 0;
            int i = 0;
                int top = 255;
                    for (; i < count; i++) sum += red[i];
                        sum /= count;
                            red[0] = top - sum;
    }
a whole function on one line:
  label: failed
  c: |
    void mean(int count, int* red) { int sum = 0; for (int i = 0; i < count; i++) { if (red[i] > 0) { sum += red[i]; } } sum /= count; for (int i = 0; i < count; i++) { red[i] = sum; } }
two spaces throughout:
  label: passed
  python: |
    def invert(image):
      out = [[255 - value
              for value in row]
             for row in image]
      if not out: return None
      return out
every block a different width:
  label: failed
  python: |
    def invert(image):
     for row in image:
             for at in range(len(row)):
               if row[at]:
                          row[at] = 255 - row[at]
               else:
                row[at] = 255
     return image
tabs throughout:
  label: passed
  python: |
    def invert(image):
    →for row in image:
    #→→print(row)
    →→row[:] = 255 - row
    →return image
