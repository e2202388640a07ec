"""The names in C, C++ and CUDA that a student cannot choose. Any other may have been renamed."""

LIBRARY_NAMES = frozenset(
    """
    abs fabs fabsf floor floorf ceil ceilf round roundf lround sqrt sqrtf pow powf exp expf log log2 sin
    cos tan atan atan2 fmin fmax fminf fmaxf fmod hypot malloc calloc realloc free memcpy memmove memset
    memcmp qsort bsearch exit abort assert atoi atol atof strtol strtod rand srand printf fprintf sprintf
    snprintf scanf fscanf sscanf puts putchar getchar fputs fgets fputc fgetc getc putc fopen fclose fread
    fwrite fseek ftell feof fflush perror stdin stdout stderr EOF strlen strcpy strncpy strcat strcmp
    strncmp strchr strrchr strstr strtok strdup isalpha isdigit isalnum isspace isupper islower toupper
    tolower INT_MAX INT_MIN cin cout cerr endl getline push_back emplace_back pop_back push_front pop_front
    emplace insert erase substr c_str rbegin rend resize reserve make_pair make_unique make_shared
    to_string stoi stol stoll accumulate transform min_element max_element lower_bound upper_bound find_if
    count_if threadIdx blockIdx blockDim gridDim __syncthreads atomicAdd atomicMax atomicMin cudaMalloc
    cudaMemcpy cudaMemset cudaFree cudaMemcpyToSymbol cudaDeviceSynchronize cudaMemcpyHostToDevice
    cudaMemcpyDeviceToHost
    """.split()  # noqa: SIM905
)
KEYWORDS = frozenset(
    """
    auto bool break case catch char class const constexpr continue default define delete do double else enum
    extern false float for goto if include inline int long namespace new nullptr NULL operator private public
    return short signed size_t sizeof static std struct switch template this throw true try typedef typename
    union unsigned using void volatile while
    """.split()  # noqa: SIM905
)
