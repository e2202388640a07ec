a body pasted in at another step:
  label: passed
  c: |
    int radius(double sigma)
    {
      int reach = 3 * sigma;
      return reach;
    }
    void invert(int count, uint8_t* red)
    {
    →for (int i = 0; i < count; i++)
    →{
    →→if (red[i]) red[i] = 255 - red[i];
    →→else red[i] = 255;
    →}
      return;
    }
the outermost statements at the margin:
  label: failed
  c: |
    void invert(int count, uint8_t* red)
    {
    int i;
    int top = 255;
    int sum = 0;
    for (i = 0; i < count; i++) {
    sum += red[i];
            red[i] = top - red[i];
       }
          red[0] = sum;
    }
Whitesmiths braces and a ladder of else if:
  label: passed
  c: |
    void clamp(int count, int* red)
        {
        for (int i = 0; i < count; i++)
            {
            if      (red[i] > 255) red[i] = 255;
            else if (red[i] < 0)   red[i] = 0;
            else
            if (red[i] == 1)
                red[i] = 2;
            }
        }
