# The least that anyone could do for a C program. It confines nothing, and compares nothing.
gcc -fsanitize=address -g grades.c -o grades || exit
for input in "$GOLD_FILE"/*.in; do
    name=${input##*/}
    ./grades <"$input" >"${name%.in}.out"
done
