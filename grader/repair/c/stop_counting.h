#undef while
#undef for
