/* Runs a generated scanner over a file once for each line of standard input, and answers each
 * time with the checksum and the nanoseconds taken. */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* The same fold as `Checksum::add`. */
static inline uint64_t add(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 7 | sum >> 57) + (kind ^ start << 8 ^ end << 36);
}

/* Defines `uint64_t checksum(char *text, size_t length)`. Two NULs follow the text. */
#include "scanner.c"

static uint64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

int main(int count, char **arguments) {
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END) != 0) return EXIT_FAILURE;
    size_t length = (size_t)ftell(file);
    char *text = calloc(length + 2, 1);
    rewind(file);
    if (!text || fread(text, 1, length, file) != length) return EXIT_FAILURE;

    while (getchar() == '\n') {
        uint64_t start = nanoseconds();
        uint64_t sum = checksum(text, length);
        uint64_t taken = nanoseconds() - start;
        printf("%" PRIu64 " %" PRIu64 "\n", sum, taken);
        fflush(stdout);
    }
    return EXIT_SUCCESS;
}
