"""Libraries that students have at home. If the grading machine lacks one, that is not the student's fault."""

SHOWING = frozenset(
    """
    matplotlib mpl_toolkits pylab matplotlib_inline seaborn plotly bokeh altair plotnine graphviz mediapy
    IPython ipywidgets google tqdm rich termcolor colorama tabulate icecream loguru
    ipdb pudb debugpy pysnooper snoop line_profiler memory_profiler beartype typeguard nest_asyncio
    """.split()  # noqa: SIM905
)
"""They draw, print or debug, so a function gives the same result without them."""

WELL_KNOWN = SHOWING | frozenset(
    """
    cv2 skimage scipy imageio imutils mahotas png SimpleITK pywt PIL numpy pandas polars xarray h5py sklearn
    statsmodels sympy mpmath networkx nltk torch torchvision tensorflow keras jax autograd einops
    numba numexpr cupy Cython cython joblib dask more_itertools sortedcontainers pydantic attr attrs
    typing_extensions six requests yaml pygame tkinter _tkinter
    """.split()  # noqa: SIM905
)
