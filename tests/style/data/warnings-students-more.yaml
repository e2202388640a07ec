a notebook's display:
  label: passed
  python: |
    get_ipython().run_line_magic('matplotlib', 'inline')
    $CODE
an exception that is named and not used:
  label: failed
  python: |
    def load(image):
        try:
            return image.astype(int)
        except AttributeError as error:
            return None
