/* Shows what a linker's flags do. With CALL_NOTHING, it links only if what nothing calls is dropped. */
#ifdef CALL_NOTHING
void nowhere(void);
void unused(void) { nowhere(); }
#endif

int main(void) { return 0; }
