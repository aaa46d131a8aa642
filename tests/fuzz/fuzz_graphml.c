/* GraphML networks. */
#include "fuzz/readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const fuzz_bytes files[3] = {{data, size}};
    fuzz_network(files, SSPD_FORMAT_GRAPHML, "");
    return 0;
}
