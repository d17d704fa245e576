// libFuzzer's way in. FUZZ_TARGET names the reader.
#include "tests/fuzz/targets.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *name = getenv("FUZZ_TARGET");
    for (const FuzzTarget *target = fuzz_targets; name && target->name; target++)
        if (strcmp(target->name, name) == 0) {
            target->read((Bytes){data, size});
            return 0;
        }
    abort();
}
